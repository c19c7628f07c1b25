import { hasModifier } from "../../types/hierarchy.js";
import { ownerOf, type ClassSymbol } from "../../types/program.js";
import { symbolNamed } from "../changes/counterparts.js";
import type { HierarchyNode, Result } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import { startAnalysis } from "../sources/analysis.js";
import type { Options } from "../sources/options.js";
import { openProgram } from "../sources/tree.js";
import { isPublished } from "./joined.js";

/**
 * Whether another repository could have a site over a type that changed. The type need not be public itself:
 *
 *     public sealed interface Parcel permits Letter, Freight {}
 *     sealed interface Freight extends Parcel permits Box, Pallet {}   // `Pallet` is new to `Parcel` too
 */
export async function changesPublicType(head: Snapshot, { hierarchies }: Result, options: Options): Promise<boolean> {
  const types = hierarchies.flatMap(changedTypes).filter(({ path }) => isPublished(path));
  const analysis = startAnalysis(options);
  const program = openProgram(analysis, head, new Map(), false);
  const isPublic = ({ path, name }: HierarchyNode): boolean[] => {
    const symbol = symbolNamed(program, path, name);
    return [!!symbol && isVisibleOutside(symbol)];
  };
  return (await analysis.each(types, isPublic, () => undefined)).includes(true);
}

function isVisibleOutside(symbol: ClassSymbol): boolean {
  const owner = ownerOf(symbol);
  return (hasModifier(symbol, "public") || hasModifier(symbol, "protected")) && (!owner || isVisibleOutside(owner));
}

/** The closed types that have a change at or below them. An opened type was closed until now. */
function changedTypes(node: HierarchyNode): HierarchyNode[] {
  const below = node.children.flatMap(changedTypes);
  const isChanged = below.length > 0 || node.change === "opened" || node.children.some(({ change }) => change);
  return isChanged ? [node, ...below] : [];
}
