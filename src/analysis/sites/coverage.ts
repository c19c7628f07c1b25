/** Puts a site to the coverage algorithm. */
import { uncovered, type Pattern, type Space, type Witness } from "../../coverage/uncovered.js";
import { isClosed, symbolsOf } from "../../types/hierarchy.js";
import { append } from "../../types/layout.js";
import { memoized } from "../../types/memo.js";
import type { ClassSymbol } from "../../types/program.js";
import { isSubtype } from "../../types/subtyping.js";
import {
  allOf,
  classType,
  hasSameHead,
  OBJECT,
  someOf,
  surely,
  upperBounds,
  type Answer,
  type Type,
} from "../../types/type.js";
import { componentTypes, variantsOf, type Variant } from "../../types/variants.js";
import { typesHolding } from "./guess.js";
import { flatten, type LabelTest } from "./labels.js";
import { candidatesFor } from "./leaves.js";
import type { TypedSite } from "./typed-site.js";

/** A variant at one position of a site: at the top, or as a record's component. */
export interface Leaf extends Variant {
  /** The type of that position. */
  column: Type;
  /** The closed type that the position was split by. */
  root?: ClassSymbol;
}

export type Gap = NonNullable<Witness<Leaf>>;

export interface Gaps {
  /** Uncovered, whatever the types that we cannot see turn out to be. */
  sure: Gap[];
  /** Uncovered, if they turn out for the worst. */
  possible: Gap[];
}

/** Makes a tree out to be other than it is: with a further variant of some types, or without one that it has. */
export interface Supposition {
  imagine?: (closed: ClassSymbol) => boolean;
  omit?: (variant: Variant) => boolean;
}

export interface Coverage extends Gaps {
  /** A component's type was unknown, and is taken to be the narrowest that its patterns allow. */
  usedLabels: boolean;
}

export function coverageOf(typed: TypedSite, supposition: Supposition): Coverage {
  let [hadDoubt, usedLabels] = [false, false];

  const gapsIf = (doubt: "covered" | "uncovered"): Gap[] => {
    const decide = (answer: Answer): boolean => {
      hadDoubt ||= answer === "maybe";
      return answer === "maybe" ? doubt === "covered" : answer === "yes";
    };
    const spaceOf = (column: Type, isTop: boolean): Space<Leaf> => {
      let partitions: Leaf[][] | undefined;
      const components = new Map<Leaf, Space<Leaf>[]>();
      const isLive = (leaf: Leaf): boolean => !leaf.isDoubtful || !decide("maybe");
      return {
        partitions: () =>
          (partitions ??= partitionsOf(column, isTop, supposition).map((leaves) =>
            leaves.every(isLive) ? leaves : leaves.filter(isLive),
          )),
        componentsOf(leaf) {
          if (!components.has(leaf))
            components.set(
              leaf,
              columnsOf(leaf).map((type) => spaceOf(type, false)),
            );
          return components.get(leaf)!;
        },
      };
    };
    const patterns = typed.cases.filter(({ isGuarded }) => !isGuarded).map(({ test }) => patternOf(test, decide));
    return gapsIn(spaceOf(typed.selector, true), patterns);
  };

  const columnsOf = (leaf: Leaf): Type[] => {
    const record = upperBounds(leaf.type).find((bound) => bound.kind === "class")!;
    return componentTypes(record).map((type, index) => {
      if (!upperBounds(type).every(({ kind }) => kind === "unknown")) return type;
      const [narrowest] = typesHolding(componentTests(typed, record.symbol, index));
      usedLabels ||= narrowest !== undefined;
      return narrowest ?? type;
    });
  };

  const sure = gapsIf("covered");
  return { sure, possible: hadDoubt ? gapsIf("uncovered") : sure, usedLabels };
}

/** Hundreds of sites may each leave out thousands of constants. So the search gets only the leaves that a label may mean. */
function gapsIn(space: Space<Leaf>, patterns: Pattern<Leaf>[]): Gap[] {
  const [leaves = [], ...others] = space.partitions();
  if (others.length > 0) return uncovered(space, patterns);
  const meant = new Set(patterns.flatMap((it) => (it.kind === "any" ? leaves : it.among!(leaves))));
  const searched = leaves.filter((leaf) => meant.has(leaf));
  const found = new Map<Leaf, Gap[]>();
  for (const gap of uncovered({ ...space, partitions: () => [searched] }, patterns)) append(found, gap.leaf, gap);
  return leaves.flatMap((leaf) => (meant.has(leaf) ? (found.get(leaf) ?? []) : wholeGap(leaf)));
}

const wholeGap = memoized((leaf: Leaf): Gap => ({ leaf, components: [] }));

/** Most sites select a type without arguments, and can share its leaves. */
const plainPartitions = memoized((symbol: ClassSymbol) => splitUp(classType(symbol), true, {}));

export function partitionsOf(column: Type, isTop: boolean, supposition: Supposition = {}): Leaf[][] {
  const isPlain =
    isTop && column.kind === "class" && column.arguments.length === 0 && !supposition.imagine && !supposition.omit;
  return isPlain ? plainPartitions(column.symbol) : splitUp(column, isTop, supposition);
}

function splitUp(column: Type, isTop: boolean, { imagine, omit }: Supposition): Leaf[][] {
  const roots = symbolsOf(upperBounds(column)).filter(isClosed);
  if (roots.length === 0) return [[{ type: column, column, isDoubtful: false }]];
  const options = { within: column, constants: isTop, imagine };
  return roots.map((root) =>
    variantsOf(root, options)
      .filter((it) => !omit?.(it))
      .map((variant) => ({ ...variant, column, root })),
  );
}

function componentTests(typed: TypedSite, record: ClassSymbol, index: number): LabelTest[] {
  const tests = typed.cases.flatMap(({ test }) => flatten(test));
  return tests.flatMap((test) => (isPatternFor(test, record) ? (test.components[index] ?? []) : []));
}

function isPatternFor(test: LabelTest, record: ClassSymbol): test is LabelTest & { kind: "record" } {
  return test.kind === "record" && test.type.kind === "class" && test.type.symbol === record;
}

function patternOf(test: LabelTest, decide: (answer: Answer) => boolean): Pattern<Leaf> {
  if (test.kind === "any") return test;
  const among = (leaves: Leaf[]): readonly Leaf[] => candidatesFor(test, leaves);
  if (test.kind === "constant") return { kind: "whole", among, accepts: (leaf) => takes(test, leaf) === "yes" };
  const answers = new Map<Leaf, Answer>();
  const accepts = (leaf: Leaf): boolean => {
    if (!answers.has(leaf)) answers.set(leaf, takes(test, leaf));
    return decide(answers.get(leaf)!);
  };
  if (test.kind !== "record" || !fitsItsRecord(test)) return { kind: "whole", among, accepts };
  return {
    kind: "record",
    among,
    accepts,
    components: test.components.map((component) => patternOf(component, decide)),
  };
}

export function fitsItsRecord({ type, components }: LabelTest & { kind: "record" }): boolean {
  const declaration = type.kind === "class" ? type.symbol.declaration : undefined;
  return declaration?.kind === "record" && declaration.components.length === components.length;
}

/** Whether every value of a leaf has the type, or is the constant, that a test asks for. */
export function takes(test: LabelTest, leaf: Leaf): Answer {
  if (test.kind === "any") return "yes";
  if (test.kind === "constant") {
    return surely(leaf.constant?.name === test.name && symbolsOf([leaf.type])[0] === test.type.symbol);
  }
  const answer = isOfType(leaf, test.type);
  if (test.kind === "record") {
    if (fitsItsRecord(test)) return surely(answer === "yes");
    const isBlanket = test.components.every(({ kind }) => kind === "any");
    return allOf([answer, isBlanket ? "yes" : "maybe"]);
  }
  // A type from outside may be sealed, or a primitive converted, so that patterns cover it between them.
  const isOurs = (bound: Type): boolean => bound === OBJECT || (bound.kind === "class" && !bound.symbol.unit.isStub);
  return answer === "no" && !leaf.root && !upperBounds(leaf.type).every(isOurs) ? "maybe" : answer;
}

/** The leaves that a test surely takes. */
export function takenBy(test: LabelTest, leaves: readonly Leaf[]): Leaf[] {
  return candidatesFor(test, leaves).filter((leaf) => takes(test, leaf) === "yes");
}

function isOfType(leaf: Leaf, type: Type): Answer {
  const known = leaf.root && leaf.parent ? [leaf.type, leaf.column, classType(leaf.parent)] : [leaf.type];
  const answer = someOf(known.map((it) => isSubtype(it, type)));
  // We cannot see what a generated variant extends, but it is not another variant.
  const isSibling = (): boolean => variantsOf(leaf.root!).some((it) => hasSameHead(it.type, type));
  return answer === "maybe" && leaf.root && isSibling() ? "no" : answer;
}

/** The leaves that a gap names, outermost first. */
export function leavesOf(gap: Witness<Leaf>): Leaf[] {
  return gap ? [gap.leaf, ...gap.components.flatMap(leavesOf)] : [];
}
