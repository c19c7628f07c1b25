/** Puts a view to the coverage algorithm. */
import { uncovered, type Pattern, type Space, type Witness } from "../../coverage/uncovered.js";
import { isClosed, symbolsOf } from "../../types/hierarchy.js";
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
import { flatten, type Test } from "./labels.js";
import type { View } from "./view.js";

/** A variant at one position of a site: at the top, or as a record's component. */
export interface Leaf extends Variant {
  /** The type of that position. */
  column: Type;
  /** The closed type that the position was split by. */
  root?: ClassSymbol;
}

export type Gap = NonNullable<Witness<Leaf>>;

export interface Coverage {
  /** Uncovered, whatever the types that we cannot see turn out to be. */
  sure: Gap[];
  /** Uncovered, if they turn out for the worst. */
  possible: Gap[];
  /** A component's type was unknown, and is taken to be the narrowest that its patterns allow. */
  usedLabels: boolean;
}

export function coverageOf(view: View, imagine?: (closed: ClassSymbol) => boolean): Coverage {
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
        partitions: () => (partitions ??= partitionsOf(column, isTop, imagine).map((leaves) => leaves.filter(isLive))),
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
    const patterns = view.cases.filter(({ isGuarded }) => !isGuarded).map(({ test }) => patternOf(test, decide));
    return uncovered(spaceOf(view.selector, true), patterns);
  };

  const columnsOf = (leaf: Leaf): Type[] => {
    const record = upperBounds(leaf.type).find((bound) => bound.kind === "class")!;
    return componentTypes(record).map((type, index) => {
      if (!upperBounds(type).every(({ kind }) => kind === "unknown")) return type;
      const [narrowest] = typesHolding(componentTests(view, record.symbol, index));
      usedLabels ||= narrowest !== undefined;
      return narrowest ?? type;
    });
  };

  const sure = gapsIf("covered");
  return { sure, possible: hadDoubt ? gapsIf("uncovered") : sure, usedLabels };
}

export function partitionsOf(column: Type, isTop: boolean, imagine?: (closed: ClassSymbol) => boolean): Leaf[][] {
  const roots = symbolsOf(upperBounds(column)).filter(isClosed);
  if (roots.length === 0) return [[{ type: column, column, isDoubtful: false }]];
  const options = { within: column, constants: isTop, imagine };
  return roots.map((root) => variantsOf(root, options).map((variant) => ({ ...variant, column, root })));
}

function componentTests(view: View, record: ClassSymbol, index: number): Test[] {
  const tests = view.cases.flatMap(({ test }) => flatten(test));
  return tests.flatMap((test) => (isPatternFor(test, record) ? (test.components[index] ?? []) : []));
}

function isPatternFor(test: Test, record: ClassSymbol): test is Test & { kind: "record" } {
  return test.kind === "record" && test.type.kind === "class" && test.type.symbol === record;
}

function patternOf(test: Test, decide: (answer: Answer) => boolean): Pattern<Leaf> {
  if (test.kind === "any") return test;
  if (test.kind === "constant") return { kind: "whole", accepts: (leaf) => takes(test, leaf) === "yes" };
  const answers = new Map<Leaf, Answer>();
  const accepts = (leaf: Leaf): boolean => {
    if (!answers.has(leaf)) answers.set(leaf, takes(test, leaf));
    return decide(answers.get(leaf)!);
  };
  if (test.kind !== "record" || !fitsItsRecord(test)) return { kind: "whole", accepts };
  return { kind: "record", accepts, components: test.components.map((component) => patternOf(component, decide)) };
}

export function fitsItsRecord({ type, components }: Test & { kind: "record" }): boolean {
  const declaration = type.kind === "class" ? type.symbol.declaration : undefined;
  return declaration?.kind === "record" && declaration.components.length === components.length;
}

/** Whether every value of a leaf has the type, or is the constant, that a test asks for. */
export function takes(test: Test, leaf: Leaf): Answer {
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
