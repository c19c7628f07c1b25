/** The ways in which a label can name a variant that is gone. */
import { labelText } from "../../../syntax/names.js";
import { ancestorsOf, descendantsOf, isClosed, isSealed, sealedParents, symbolsOf } from "../../../types/hierarchy.js";
import { hasConstant } from "../../../types/members.js";
import { resolveName } from "../../../types/names.js";
import type { ClassSymbol } from "../../../types/program.js";
import { areDisjoint } from "../../../types/subtyping.js";
import { isSameName, upperBounds, type ForeignType, type Type } from "../../../types/type.js";
import { variantsOf } from "../../../types/variants.js";
import type { KeyedChange } from "../../changes/compare.js";
import { keyOf, lastName } from "../../changes/keys.js";
import { flatten, labelsOf, type LabelTest } from "../../sites/labels.js";
import type { TypedSite } from "../../sites/typed-site.js";
import type { Staleness } from "./staleness.js";

/** `Control.TAB` means nothing once `Control` is gone, so only the site at base can tell what it was. */
export function constantsOfGoneEnums(
  typed: TypedSite,
  changes: readonly KeyedChange[],
  base: () => TypedSite | undefined,
): Staleness[] {
  const resolved = new Set(typed.cases.map(({ test }) => test.label));
  const lost = labelsOf(typed.site).filter((label) => label.kind === "constant" && !resolved.has(label));
  const sealed = lost.length > 0 && typed.basis === "known" ? closedTypeOf(typed.selector) : undefined;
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

function gone(test: LabelTest, type: ClassSymbol, cause: KeyedChange | undefined): Staleness {
  const written = labelText(test.label).replace(/[(<].*/, "");
  const { previous, variant = "" } = cause?.change ?? {};
  const successor = previous && (lastName(previous) === lastName(variant) ? variant : lastName(variant));
  const fate = successor
    ? `is now \`${successor}\``
    : `is ${cause ? "no longer" : "not"} a variant of \`${type.declaration.name}\``;
  return { test, type, cause, sentence: `\`${written}\` ${fate}, so this label does not compile.` };
}

export function goneConstant(test: LabelTest & { kind: "constant" }, changes: readonly KeyedChange[]): Staleness[] {
  const { symbol } = test.type;
  if (hasConstant(symbol, test.name)) return [];
  const own = changes.filter(({ typeKey }) => typeKey === keyOf(symbol));
  const cause = departure(own, (name) => lastName(name) === test.name);
  return [gone(test, symbol, cause)];
}

/** A name that does not resolve may come from a jar. It is gone only if we saw it go, or can see all around it. */
export function goneType(
  typed: TypedSite,
  test: LabelTest,
  type: ForeignType,
  column: Type | undefined,
  changes: readonly KeyedChange[],
  base: () => TypedSite | undefined,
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
    const owner = sealed ?? (namedAtBase() && (typed.selected ?? namedAtBase()));
    return owner ? [gone(test, owner, cause)] : [];
  }
  if (!sealed || !isSealed(sealed) || !("type" in test.label) || test.label.type.kind !== "named") return [];
  const { names, scope } = test.label.type;
  const [owner] = names.length > 1 ? symbolsOf([resolveName(typed.unit, scope, names.slice(0, -1))]) : [];
  const isInFullView = owner && !owner.unit.isStub && ancestorsOf(owner).foreign.length === 0;
  // A branch is no variant, so no change names it. That it was one at base is enough.
  const old = namedAtBase();
  const wasBranch = old && sealedParents(old).length > 0 && variantsOf(sealed).every((it) => it.type.kind === "class");
  return isInFullView || wasBranch ? [gone(test, sealed, undefined)] : [];
}

/** The class has left the hierarchy, or the variant has left its name to another class, such as `java.lang.Error`. */
export function strayed(
  test: LabelTest,
  symbol: ClassSymbol,
  column: Type | undefined,
  changes: readonly KeyedChange[],
): Staleness[] {
  const closed = closedTypeOf(column);
  if (!closed || !areDisjoint(symbol, closed)) return [];
  const below = new Set([...descendantsOf(closed)].map((it) => keyOf(it)));
  const own = changes.filter(({ typeKey }) => below.has(typeKey));
  const cause =
    departure(changes, (name) => name === symbol.name) ??
    departure(own, (name) => lastName(name) === symbol.declaration.name);
  return cause || !symbol.unit.isStub ? [gone(test, closed, cause)] : [];
}

function closedTypeOf(column: Type | undefined): ClassSymbol | undefined {
  return column && symbolsOf(upperBounds(column)).find(isClosed);
}
