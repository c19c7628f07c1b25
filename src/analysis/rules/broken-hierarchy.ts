import {
  declaredSupertypes,
  extendsDirectly,
  hasCanonicalName,
  hasModifier,
  isFinal,
  isSealed,
  permittedTypes,
  sealedParents,
  subtypesOf,
  symbolsOf,
} from "../../types/hierarchy.js";
import { memoized } from "../../types/memo.js";
import { moduleInfoOf } from "../../types/modules.js";
import { unitAt, type ClassSymbol } from "../../types/program.js";
import type { Type } from "../../types/type.js";
import type { KeyedChange } from "../changes/compare.js";
import type { Sides } from "../changes/sides.js";
import { keyOf } from "../changes/keys.js";
import { listed, type Draft } from "./draft.js";

interface Fault {
  kind: string;
  /** The other type involved. */
  other?: ClassSymbol;
  /** The sealed type whose hierarchy is broken. */
  type: ClassSymbol;
  sentence: string;
}

/** A declaration breaks JLS 8.1.1.2, 8.1.6, 9.1.1.4 or 9.1.4. */
export function brokenHierarchy(
  symbol: ClassSymbol,
  sides?: Sides,
  changes: readonly KeyedChange[] = [],
): Draft | undefined {
  const now = faultsOf(symbol);
  const old = now.length > 0 ? sides?.atBase(symbol) : undefined;
  const before = old ? faultsOf(old) : [];
  const wasThere = ({ kind, other }: Fault): boolean =>
    before.some((it) => it.kind === kind && (it.other && sides?.headKey(keyOf(it.other))) === (other && keyOf(other)));
  const faults = now.filter((fault) => !wasThere(fault));
  const [first] = faults;
  if (!first) return sides && permitsDeleted(symbol, sides);

  const involved = [symbol, ...faults.flatMap(({ other }) => other ?? [])].map((it) => keyOf(it));
  return {
    rule: "broken-hierarchy",
    level: "error",
    unit: symbol.unit,
    span: symbol.declaration.span,
    type: first.type,
    causes: changes.filter(({ key }) => involved.includes(key)).map(({ change }) => change),
    message: () =>
      faults
        .slice(0, 5)
        .map(({ sentence }) => sentence)
        .join(" "),
  };
}

/** A permitted type is gone from the sources. A code generator may have taken it over, so this cannot be an error. */
function permitsDeleted(symbol: ClassSymbol, sides: Sides): Draft | undefined {
  const unresolved = isSealed(symbol) ? permittedTypes(symbol).filter(({ kind }) => kind === "foreign") : [];
  const old = unresolved.length > 0 ? sides.atBase(symbol) : undefined;
  const deleted = symbolsOf(old ? subtypesOf(old) : []).filter((it) => unresolved.some((type) => couldBe(type, it)));
  if (deleted.length === 0) return undefined;
  const names = listed(deleted.map(({ declaration }) => declaration.name));
  return {
    rule: "broken-hierarchy",
    level: "notice",
    unit: symbol.unit,
    span: symbol.declaration.span,
    type: symbol,
    causes: [],
    message: () =>
      `${quoted(symbol)} still permits ${names}, which no source declares any more. That compiles only with generated code.`,
  };
}

function faultsOf(symbol: ClassSymbol): Fault[] {
  return [...sealedParents(symbol).flatMap((parent) => faultsAsSubtype(symbol, parent)), ...faultsOfOwn(symbol)];
}

const permittedClasses = memoized((sealed: ClassSymbol) => new Set(symbolsOf(permittedTypes(sealed))));

function faultsAsSubtype(symbol: ClassSymbol, parent: ClassSymbol): Fault[] {
  const fault = (kind: string, sentence: string): Fault[] => [{ kind, other: parent, type: parent, sentence }];
  const [own, sealed] = [quoted(symbol), quoted(parent)];
  if (!hasCanonicalName(symbol.declaration)) {
    const what = symbol.declaration.name ? "A local class" : "An anonymous class";
    return fault("local", `${what} cannot be a subtype of the sealed type ${sealed}.`);
  }
  if (!permittedClasses(parent).has(symbol) && !permittedTypes(parent).some((type) => couldBe(type, symbol))) {
    const cure = parent.declaration.permits
      ? "Add it to the `permits` clause."
      : "Give it a `permits` clause, or declare both in one file.";
    return fault("not-permitted", `${sealed} does not permit ${own}. ${cure}`);
  }
  if (isFinal(symbol) || isSealed(symbol) || hasModifier(symbol, "non-sealed")) return [];
  const options =
    symbol.declaration.kind === "interface" ? "`sealed` or `non-sealed`" : "`final`, `sealed` or `non-sealed`";
  return fault("modifier", `${own} is a subtype of the sealed type ${sealed}, so it must be ${options}.`);
}

function faultsOfOwn(symbol: ClassSymbol): Fault[] {
  const own = quoted(symbol);
  const fault = (kind: string, sentence: string, other?: ClassSymbol): Fault[] => [
    { kind, other, type: symbol, sentence },
  ];
  if (!isSealed(symbol)) {
    if (symbol.declaration.permits)
      return fault("permits", `${own} has a \`permits\` clause, so it must be \`sealed\`.`);
    if (!hasModifier(symbol, "non-sealed") || sealedParents(symbol).length > 0) return [];
    const mayHaveOne = declaredSupertypes(symbol).some(({ kind }) => kind === "foreign");
    return mayHaveOne
      ? []
      : fault("no-parent", `${own} is \`non-sealed\`, but none of its direct supertypes is sealed.`);
  }
  const permitted = permittedTypes(symbol);
  if (permitted.length === 0 && !symbol.declaration.permits)
    return fault("empty", `${own} is sealed, but has no subtype.`);

  return symbolsOf(permitted).flatMap((subtype) => {
    const other = quoted(subtype);
    if (!extendsDirectly(subtype, symbol) && !declaredSupertypes(subtype).some((type) => couldBe(type, symbol))) {
      return fault("stranger", `${own} permits ${other}, which is not its direct subtype.`, subtype);
    }
    const [ours, theirs] = [moduleInfoOf(symbol.unit), moduleInfoOf(subtype.unit)];
    if (ours !== undefined && theirs !== undefined && ours !== theirs && !isOneModule(symbol, subtype)) {
      return fault("module", `${own} permits ${other}, which is in another module.`, subtype);
    }
    if (ours !== undefined || symbol.unit.file.package === subtype.unit.file.package) return [];
    return fault(
      "package",
      `${own} permits ${other} from another package, which needs both to be in one named module.`,
      subtype,
    );
  });
}

/** A module may have a descriptor for each release or platform. */
function isOneModule(...symbols: ClassSymbol[]): boolean {
  const names = symbols.map(({ unit }) => unitAt(unit.program, moduleInfoOf(unit)!).file.module?.name);
  return names[0] === names[1];
}

/** By name, because several modules may declare it, and a name that did not resolve is no proof. */
function couldBe(type: Type, symbol: ClassSymbol): boolean {
  if (type.kind === "class") return type.symbol.name === symbol.name;
  return type.kind === "foreign" && `.${symbol.name}`.endsWith(`.${type.name}`);
}

function quoted({ declaration }: ClassSymbol): string {
  return `\`${declaration.name}\``;
}
