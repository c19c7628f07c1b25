import type { Expression, Label, RecordPattern, TypeReference } from "../../../syntax/model.js";
import { operandsOf } from "../../../syntax/walk.js";
import { componentTypesOf } from "../../../types/expressions.js";
import { ancestorsOf, symbolsOf } from "../../../types/hierarchy.js";
import { append } from "../../../types/layout.js";
import { memoized, once, resumable } from "../../../types/memo.js";
import type { Unit } from "../../../types/program.js";
import { isSubtype } from "../../../types/subtyping.js";
import { classType, typeName } from "../../../types/type.js";
import { variantName } from "../../../types/variants.js";
import { lastName, variantKey } from "../../changes/keys.js";
import { fitsItsRecord, takenBy, takes, type Leaf } from "../coverage.js";
import { selectedEnumOf, labelTestsOf, type LabelTest } from "../labels.js";
import { candidatesFor } from "../leaves.js";
import type { TypedSite } from "../typed-site.js";

/** A set of the variants that a subject may hold, with a bit for each, and one for `null`. */
export type Values = bigint;

export const NULL: Values = 1n;

/** The variants that always pass a test, and those that may. */
export interface Match {
  sure: Values;
  possible: Values;
}

/** All that one subject can be. */
export interface Domain {
  unit: Unit;
  all: Values;
  of(leaves: readonly Leaf[]): Values;
  /** Tells whether a leaf is among some values, at a cost that does not grow with the number of variants. */
  holding(values: Values): (leaf: Leaf) => boolean;
  where(holds: (leaf: Leaf) => boolean): Values;
  /** The variants that some words name. */
  named(words: Iterable<string>): Values;
  /** For a `case` label or an `instanceof`. Undefined if the label means nothing that we know. */
  matchOf(label: Label): Match | undefined;
  instancesOf(type: TypeReference): Match | undefined;
  /** For an enum constant, a `new` or `null`. */
  valuesOf(value: Expression): Values | undefined;
  /** For `p instanceof Box`, `s == OPEN`, `OPEN.equals(s)`, `Objects.equals(s, OPEN)` and `Set.of(OPEN).contains(s)`. */
  testOf(condition: Expression, isSubject: (it: Expression) => boolean): (Match & { operand: Expression }) | undefined;
}

const idOf = memoized((leaf: Leaf): string => (leaf.isImagined ? "?" : "") + variantKey(leaf));

/** The sites of a file that select one type share a domain, and with it their traces. */
const domainsIn = resumable<Unit, Map<string, Domain>>(() => new Map());

/** The sites over a type without arguments have the same leaves, in any file. */
const numberingOf = memoized((leaves: Leaf[]) => {
  const places = new Map(leaves.map((leaf, index) => [idOf(leaf), index + 1]));
  const bits = new Map([...places].map(([id, place]) => [id, 1n << BigInt(place)]));
  return {
    key: `${leaves[0] && typeName(leaves[0].column)} ${[...places.keys()].join()}`,
    places,
    bits,
    all: union([NULL, ...bits.values()]),
    byName: once(() => {
      const named = new Map<string, Leaf[]>();
      for (const leaf of leaves) for (const name of namesOfLeaf(leaf)) append(named, name, leaf);
      return named;
    }),
  };
});

export function domainOf(typed: TypedSite, leaves: Leaf[]): Domain {
  const [domains, { key }] = [domainsIn(typed.unit), numberingOf(leaves)];
  return domains.get(key) ?? domains.set(key, createDomain(typed, leaves)).get(key)!;
}

function createDomain({ unit, selector }: TypedSite, leaves: Leaf[]): Domain {
  const { places, bits, all, byName } = numberingOf(leaves);
  const of = (some: readonly Leaf[]): Values => union(some.map((leaf) => bits.get(idOf(leaf)) ?? 0n));

  const matchOfTest = (test: LabelTest): Match => ({
    sure: isTotalInside(unit, test) ? of(takenBy(test, leaves)) : 0n,
    possible: of(candidatesFor(test, leaves).filter((leaf) => takes(test, leaf) !== "no")),
  });
  const matchOf = memoized((label: Label): Match | undefined => {
    if (label.kind === "null") return { sure: NULL, possible: NULL };
    return labelTestsOf(unit, label, selectedEnumOf(selector)).map(matchOfTest)[0];
  });
  const constantOf = (value: Expression): Values | undefined => {
    if (value.kind === "null") return NULL;
    if ((value.kind !== "name" && value.kind !== "select") || !byName().has(value.name)) return undefined;
    return labelTestsOf(unit, { kind: "constant", value, span: NOWHERE }).map(matchOfTest)[0]?.sure || undefined;
  };
  const instancesOf = (type: TypeReference): Match | undefined => matchOf({ kind: "type", type, span: NOWHERE });
  return {
    unit,
    all,
    of,
    holding(values) {
      const digits = values.toString(2);
      return (leaf) => digits.at(-1 - (places.get(idOf(leaf)) ?? Infinity)) === "1";
    },
    named: (words) => of([...words].flatMap((word) => byName().get(word) ?? [])),
    where: (holds) => of(leaves.filter(holds)),
    matchOf,
    instancesOf,
    valuesOf: (value) => (value.kind === "new" ? instancesOf(value.type)?.possible || undefined : constantOf(value)),
    testOf(condition, isSubject) {
      if (condition.kind === "instanceof") {
        const match = isSubject(condition.operand) ? matchOf(condition.pattern) : undefined;
        return match && { ...match, operand: condition.operand };
      }
      const sides = comparedIn(condition);
      const operand = sides.find((it) => isSubject(it) && constantOf(it) === undefined);
      const others = operand ? sides.filter((it) => it !== operand).map(constantOf) : [];
      if (others.length === 0 || others.includes(undefined)) return undefined;
      return { operand: operand!, sure: union(others as Values[]), possible: union(others as Values[]) };
    },
  };
}

const NOWHERE = { start: 0, end: 0, line: 0 };

/** The variants that a test tells from the others. `parcel instanceof Parcel` and `kind == null` tell none. */
export function singledOut({ all }: Domain, match: Match | undefined): Values {
  return match && (match.possible | NULL) !== all ? match.possible & ~NULL : 0n;
}

export function union(sets: Values[]): Values {
  return sets.reduce((all, values) => all | values, 0n);
}

/** The two sides of `==` or `equals`, or the value and the constants of `EnumSet.of(OPEN, SHUT).contains(s)`. */
function comparedIn(condition: Expression): Expression[] {
  if (condition.kind === "equals") return operandsOf(condition);
  if (condition.kind !== "call") return [];
  const { name, target, arguments: values } = condition;
  if (name === "equals") return values.length === 2 ? values : [];
  const isSet = name === "contains" && target?.kind === "call" && ["of", "asList"].includes(target.name);
  const isListed = (it: Expression): boolean => "name" in it && it.kind !== "call" && /^\p{Lu}/u.test(it.name);
  return isSet && target.arguments.every(isListed) ? [...values, ...target.arguments] : [];
}

/** The simple names of a variant, and of the types above it that only some of the values in its position have. */
export const namesOfLeaf = memoized((leaf: Leaf): string[] => {
  if (leaf.isImagined) return [];
  const branches = symbolsOf([leaf.type])
    .flatMap((symbol) => [...ancestorsOf(symbol).classes])
    .filter((symbol) => !symbol.unit.isStub && isSubtype(leaf.column, classType(symbol)) !== "yes");
  return [...new Set([lastName(variantName(leaf)), ...branches.map(({ declaration }) => declaration.name)])];
});

/** `Box(int kilos)` takes every box, and `Box(Letter l)` only some. */
function isTotalInside(unit: Unit, test: LabelTest): boolean {
  if (test.kind !== "record") return true;
  const columns = fitsItsRecord(test) ? componentTypesOf(unit, test.label as RecordPattern) : [];
  return test.components.every(
    (it, index) =>
      it.kind === "any" || (it.kind === "type" && columns[index] && isSubtype(columns[index], it.type) === "yes"),
  );
}
