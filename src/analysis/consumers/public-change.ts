import { hasModifier } from "../../types/hierarchy.js";
import { ownerOf, type ClassSymbol } from "../../types/program.js";
import { symbolNamed } from "../changes/counterparts.js";
import { editsBetween } from "../changes/edits.js";
import { compareHierarchies } from "../checks/diff.js";
import type { HierarchyNode } from "../contract/result.js";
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
 *
 * A result cannot tell, as it leaves out a changed record that is no variant unless a finding comes of it at home.
 */
export async function changesPublicType(base: Snapshot, head: Snapshot, options: Options): Promise<boolean> {
  const analysis = startAnalysis(options);
  const { survey } = await compareHierarchies(analysis, {
    base,
    head,
    edits: await editsBetween(analysis, base, head),
  });
  const records = survey.changes.flatMap(({ change: { kind, path, type } }) =>
    kind === "record-changed" ? [{ path, name: type }] : [],
  );
  const types = [...survey.hierarchies.flatMap(changedTypes), ...records].filter(({ path }) => isPublished(path));
  const program = openProgram(analysis, head, new Map(), false);
  const isPublic = ({ path, name }: Pick<HierarchyNode, "path" | "name">): boolean[] => {
    const symbol = symbolNamed(program, path, name);
    return [!!symbol && isVisibleOutside(symbol)];
  };
  return (await analysis.each(types, isPublic, () => undefined)).includes(true);
}

function isVisibleOutside(symbol: ClassSymbol): boolean {
  const owner = ownerOf(symbol);
  return (hasModifier(symbol, "public") || hasModifier(symbol, "protected")) && (!owner || isVisibleOutside(owner));
}

/**
 * The closed types that have a change at or below them. An opened type was closed until now, and a sealed class that
 * is no longer abstract is a new variant of itself.
 */
function changedTypes(node: HierarchyNode): HierarchyNode[] {
  const below = node.children.flatMap(changedTypes);
  const isOwnChange = node.change === "opened" || (node.change !== undefined && node.kind === "sealed");
  const isChanged = isOwnChange || below.length > 0 || node.children.some(({ change }) => change);
  return isChanged ? [node, ...below] : [];
}
