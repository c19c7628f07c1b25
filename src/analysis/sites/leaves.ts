/** Finds the leaves that a label may take without trying each, so that a switch with thousands of cases stays cheap. */
import { ancestorsOf, isFinal } from "../../types/hierarchy.js";
import { append } from "../../types/layout.js";
import { memoized } from "../../types/memo.js";
import type { ClassSymbol } from "../../types/program.js";
import { isSubtype } from "../../types/subtyping.js";
import type { Leaf } from "./coverage.js";
import type { LabelTest } from "./labels.js";

/** Of the leaves of one position, at least those for which `takes` does not say no. */
export function candidatesFor(test: LabelTest, leaves: readonly Leaf[]): readonly Leaf[] {
  if (test.kind === "constant") return byConstant(leaves).get(test.name) ?? [];
  if (test.kind === "any" || test.type.kind !== "class" || test.type.symbol.unit.isStub) return leaves;
  if (leaves.length === 0 || isSubtype(leaves[0]!.column, test.type) !== "no") return leaves;
  const { symbol } = test.type;
  // Nothing extends a final class, so the supertypes of the leaves need not be read for it.
  const index = isFinal(symbol) ? byClass(leaves) : byAncestor(leaves);
  return [...(index.get(symbol) ?? []), ...(index.get(undefined) ?? [])];
}

const byConstant = indexBy(({ constant }) => [constant?.name]);
const byClass = indexBy((leaf) => [classOf(leaf)]);
const byAncestor = indexBy((leaf): Iterable<ClassSymbol | undefined> => {
  const symbol = classOf(leaf);
  return symbol ? ancestorsOf(symbol).classes : [undefined];
});

/** Undefined for a leaf whose supertypes we may not see. */
function classOf({ root, type }: Leaf): ClassSymbol | undefined {
  return root && type.kind === "class" ? type.symbol : undefined;
}

function indexBy<Key>(keysOf: (leaf: Leaf) => Iterable<Key>): (leaves: readonly Leaf[]) => Map<Key, Leaf[]> {
  return memoized((leaves: readonly Leaf[]) => {
    const index = new Map<Key, Leaf[]>();
    for (const leaf of leaves) for (const key of keysOf(leaf)) append(index, key, leaf);
    return index;
  });
}
