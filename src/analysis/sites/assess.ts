import { once } from "../../types/memo.js";
import { variantKey, type Key } from "../changes/keys.js";
import type { Outcome } from "../contract/result.js";
import {
  coverageOf,
  partitionsOf,
  takes,
  type Coverage,
  type Gap,
  type Gaps,
  type Leaf,
  type Supposition,
} from "./coverage.js";
import { isIgnored } from "./ignored.js";
import { flatten, keyOfTest } from "./labels.js";
import { candidatesFor } from "./leaves.js";
import { reachOf, type Doubt, type Reach } from "./reach/reach.js";
import type { TypedSite } from "./typed-site.js";

/**
 * All that is known of one site in one tree. The rules, `impact`, `fix` and triage read it, and work out none of it
 * again. The costly parts are functions, which compute on the first call.
 */
export interface Assessment extends TypedSite {
  /** What happens to a value that no case takes. */
  outcome: Outcome;
  isIgnored: boolean;
  /** The variants of the selector's type. */
  variants(): Leaf[];
  /** The values that no case takes. This is what javac sees. */
  uncovered(): Gaps;
  /** Those of them that the tests on the way let come to the site, and so reach its catch-all. */
  reaching(): Gaps;
  /** Whether there is no proof that a gap's values stay away. A call may have changed the subject since its test. */
  mayReach(gap: Gap): boolean;
  /** `known` if every type was worked out. Otherwise, how far the labels bear out the types that were assumed. */
  certainty(): TypedSite["basis"];
  /** Whether some label takes a variant. A site that tests only for subtypes of a `non-sealed` one is about those. */
  tellsVariantsApart(): boolean;
  /** Whether a label names this variant, guarded or not, or a test behind the catch-all picks it out. */
  names(leaf: Leaf): boolean;
  /**
   * Why a variant may not come to the catch-all after all, or be dealt with, in a gap that holds it. A doubt that only
   * `asks` is sought `withAsking` alone.
   */
  doubtAbout(gap: Gap, leaf: Leaf, withAsking: boolean): Doubt | undefined;
  /** Whether the catch-all hands the subject to other code, which may handle it. */
  passesOn(): boolean;
}

export function assess(typed: TypedSite, supposition: Supposition = {}): Assessment {
  const { unit, site, selector, selected, basis, cases, totalCases, catchAll } = typed;
  const outcome: Outcome = catchAll
    ? (catchAll.arm?.effect ?? site.continuation?.effect ?? { kind: "nothing" })
    : { kind: "compile-error" };
  const variants = once(() => {
    // Indexes of a list of leaves are kept with it, so the usual single one is not copied.
    const partitions = partitionsOf(selector, true, supposition);
    return partitions.length === 1 ? partitions[0]! : partitions.flat();
  });
  const coverage = once((): Coverage => coverageOf(typed, supposition));
  const reach = once((): Reach => reachOf(typed, variants(), coverage().possible));
  const namedKeys = once(
    (): Set<Key> => new Set([...cases, ...totalCases].flatMap(({ test }) => flatten(test).flatMap(keyOfTest))),
  );
  const reaching = once((): Gaps => {
    const { sure, possible } = coverage();
    const arrives = ({ leaf }: Gap): boolean => reach().arrives(leaf);
    return possible.every(arrives)
      ? { sure, possible }
      : { sure: sure.filter(arrives), possible: possible.filter(arrives) };
  });

  return {
    unit,
    site,
    selector,
    selected,
    basis,
    cases,
    totalCases,
    catchAll,
    outcome,
    isIgnored: isIgnored(typed),
    variants,
    uncovered: coverage,
    reaching,
    certainty: () => (basis === "known" && coverage().usedLabels ? "narrowest" : basis),
    tellsVariantsApart: () =>
      cases.some(({ test }) => candidatesFor(test, variants()).some((leaf) => takes(test, leaf) !== "no")),
    names: (leaf) => !leaf.isImagined && (namedKeys().has(variantKey(leaf)) || reach().isPickedOut(leaf)),
    mayReach: ({ leaf }) => reach().mayArrive(leaf),
    doubtAbout: (gap, leaf, withAsking) => reach().doubtAbout(leaf, gap.leaf, withAsking),
    passesOn: () => !!catchAll && reach().passesOn(),
  };
}
