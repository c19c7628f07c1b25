import type { RecordPattern } from "../../syntax/model.js";
import { labelText } from "../../syntax/names.js";
import { cannotMatch } from "../../types/applicability.js";
import { componentTypesOf } from "../../types/expressions.js";
import { ancestorsOf, descendantsOf, isClosed, isSealed, sealedParents, symbolsOf } from "../../types/hierarchy.js";
import { resolveName } from "../../types/names.js";
import type { ClassSymbol } from "../../types/program.js";
import { areDisjoint } from "../../types/subtyping.js";
import { isSameName, upperBounds, type ForeignType, type Type } from "../../types/type.js";
import { variantsOf } from "../../types/variants.js";
import type { KeyedChange } from "../changes/compare.js";
import { keyOf, lastName } from "../keys.js";
import { fitsItsRecord } from "../sites/coverage.js";
import { flatten, labelsOf, type Test } from "../sites/labels.js";
import type { View } from "../sites/view.js";
import type { Comparison } from "./comparison.js";
import { GUESS_NOTE, type Draft } from "./draft.js";

interface Staleness {
  test: Test;
  type: ClassSymbol;
  sentence: string;
  cause?: KeyedChange;
}

/** A label names a variant that is gone, or a record pattern no longer fits its record. */
export function staleCase(comparison: Comparison): Draft | undefined {
  const { head, changes, run } = comparison;
  const isWatched = ({ test, type }: Staleness): boolean =>
    !run.ignoresType(type.name) && (run.config.enums || test.kind !== "constant");
  const now = staleLabels(head, changes, comparison.base).filter(isWatched);
  if (now.length === 0) return undefined;
  const base = comparison.base();
  const before = new Set((base ? staleLabels(base, [], () => undefined) : []).map(({ test }) => labelText(test.label)));
  const fresh = now.filter(({ test }) => !before.has(labelText(test.label)));
  const [first] = fresh;
  if (!first) return undefined;

  const isCertain =
    head.basis !== "guess" || first.test.kind !== "constant" || labelText(first.test.label).includes(".");
  const sentences = [...new Set(fresh.map(({ sentence }) => sentence))].slice(0, 5);
  return {
    rule: "stale-case",
    level: isCertain ? "error" : "notice",
    unit: head.unit,
    span: first.test.label.span,
    type: first.type,
    view: head,
    outcome: { kind: "compile-error" },
    causes: [...new Set(fresh.flatMap(({ cause }) => cause?.change ?? []))],
    message: () => [...sentences, ...(isCertain ? [] : [GUESS_NOTE])].join(" "),
  };
}

function staleLabels(view: View, changes: readonly KeyedChange[], base: () => View | undefined): Staleness[] {
  const visit = (test: Test, column: Type | undefined): Staleness[] => {
    if (test.kind === "any") return [];
    if (test.kind === "constant") return goneConstant(test, changes);
    if (test.type.kind === "foreign") return goneType(view, test, test.type, column, changes, base);
    if (test.type.kind !== "class") return [];
    const stale = strayed(test, test.type.symbol, column, changes);
    if (stale.length > 0 || test.kind !== "record") return stale;
    const columns = componentTypesOf(view.unit, test.label as RecordPattern);
    const misfit = misfitOf(test, test.type.symbol, columns, changes);
    return misfit.length > 0 ? misfit : test.components.flatMap((component, index) => visit(component, columns[index]));
  };
  const column = view.basis === "known" ? view.selector : undefined;
  return [...view.cases.flatMap(({ test }) => visit(test, column)), ...constantsOfGoneEnums(view, changes, base)];
}

/** `Control.TAB` means nothing once `Control` is gone, so only the site at base can tell what it was. */
function constantsOfGoneEnums(view: View, changes: readonly KeyedChange[], base: () => View | undefined): Staleness[] {
  const resolved = new Set(view.cases.map(({ test }) => test.label));
  const lost = labelsOf(view.site).filter((label) => label.kind === "constant" && !resolved.has(label));
  const sealed = lost.length > 0 && view.basis === "known" ? closedTypeOf(view.selector) : undefined;
  if (!sealed || variantsOf(sealed).some(({ type }) => type.kind === "foreign")) return [];
  return lost.flatMap((label) => {
    const old = base()?.cases.find(({ test }) => labelText(test.label) === labelText(label))?.test;
    if (old?.kind !== "constant") return [];
    const cause = departure(changes, (name) => name === `${old.type.symbol.name}.${old.name}`);
    return [gone({ ...old, label }, sealed, cause)];
  });
}

/** The change that took this name away. */
function departure(changes: readonly KeyedChange[], isIt: (name: string) => boolean): KeyedChange | undefined {
  return changes.find(({ change }) => {
    const name = change.kind === "variant-removed" ? change.variant : change.previous;
    return name !== undefined && isIt(name);
  });
}

function gone(test: Test, type: ClassSymbol, cause: KeyedChange | undefined): Staleness {
  const written = labelText(test.label).replace(/[(<].*/, "");
  const { previous, variant = "" } = cause?.change ?? {};
  const successor = previous && (lastName(previous) === lastName(variant) ? variant : lastName(variant));
  const fate = successor
    ? `is now \`${successor}\``
    : `is ${cause ? "no longer" : "not"} a variant of \`${type.declaration.name}\``;
  return { test, type, cause, sentence: `\`${written}\` ${fate}, so this label does not compile.` };
}

function goneConstant(test: Test & { kind: "constant" }, changes: readonly KeyedChange[]): Staleness[] {
  const { symbol } = test.type;
  if (symbol.declaration.constants.some(({ name }) => name === test.name)) return [];
  const own = changes.filter(({ typeKey }) => typeKey === keyOf(symbol));
  return [
    gone(
      test,
      symbol,
      departure(own, (name) => lastName(name) === test.name),
    ),
  ];
}

/** A name that does not resolve may come from a jar. It is gone only if we saw it go, or can see all around it. */
function goneType(
  view: View,
  test: Test,
  type: ForeignType,
  column: Type | undefined,
  changes: readonly KeyedChange[],
  base: () => View | undefined,
): Staleness[] {
  const sealed = closedTypeOf(column);
  const isPermitted = (it: Type): boolean => it.kind === "foreign" && isSameName(it, type);
  if (sealed && variantsOf(sealed).some((variant) => isPermitted(variant.type))) return [];

  const cause = departure(changes, (name) => isSameName(type, { ...type, name }));
  const namedAtBase = (): ClassSymbol | undefined => {
    const tests = base()?.cases.flatMap((it) => flatten(it.test)) ?? [];
    const types = tests.flatMap((it) => (it.kind === "any" ? [] : [it.type]));
    return symbolsOf(types).find(({ name }) => isSameName(type, { ...type, name }));
  };
  if (cause) {
    const owner = sealed ?? (namedAtBase() && (view.subject ?? namedAtBase()));
    return owner ? [gone(test, owner, cause)] : [];
  }
  if (!sealed || !isSealed(sealed) || !("type" in test.label) || test.label.type.kind !== "named") return [];
  const { names, scope } = test.label.type;
  const [owner] = names.length > 1 ? symbolsOf([resolveName(view.unit, scope, names.slice(0, -1))]) : [];
  const isInFullView = owner && !owner.unit.isStub && ancestorsOf(owner).foreign.length === 0;
  // A branch is no variant, so no change names it. That it was one at base is enough.
  const old = namedAtBase();
  const wasBranch = old && sealedParents(old).length > 0 && variantsOf(sealed).every((it) => it.type.kind === "class");
  return isInFullView || wasBranch ? [gone(test, sealed, undefined)] : [];
}

/** The class has left the hierarchy, or the variant has left its name to another class, such as `java.lang.Error`. */
function strayed(
  test: Test,
  symbol: ClassSymbol,
  column: Type | undefined,
  changes: readonly KeyedChange[],
): Staleness[] {
  const closed = closedTypeOf(column);
  if (!closed || !areDisjoint(symbol, closed)) return [];
  const own = changes.filter(({ typeKey }) => [...descendantsOf(closed)].some((it) => keyOf(it) === typeKey));
  const cause =
    departure(changes, (name) => name === symbol.name) ??
    departure(own, (name) => lastName(name) === symbol.declaration.name);
  return cause || !symbol.unit.isStub ? [gone(test, closed, cause)] : [];
}

function closedTypeOf(column: Type | undefined): ClassSymbol | undefined {
  return column && symbolsOf(upperBounds(column)).find(isClosed);
}

function misfitOf(
  test: Test & { kind: "record" },
  record: ClassSymbol,
  columns: Type[],
  changes: readonly KeyedChange[],
): Staleness[] {
  const { name, kind, components } = record.declaration;
  const cause = changes.find(({ key, change }) => key === keyOf(record) && change.kind === "record-changed");
  const stale = (why: string): Staleness[] => [
    { test, type: record, cause, sentence: `${why}, so this pattern does not compile.` },
  ];
  if (kind !== "record") return stale(`\`${name}\` is not a record`);
  if (!fitsItsRecord(test)) {
    const count = `${components.length} component${components.length === 1 ? "" : "s"}`;
    return stale(`\`${name}\` has ${count}, not ${test.components.length}`);
  }
  // Without a change to the record, a mismatch of primitives is more likely a preview feature than a mistake.
  const index = cause
    ? test.components.findIndex(
        (component, at) => component.kind !== "any" && cannotMatch(component.type, columns[at]!),
      )
    : -1;
  if (index < 0) return [];
  return stale(
    `\`${name}.${components[index]!.name}\` can no longer be a \`${labelText(test.components[index]!.label)}\``,
  );
}
