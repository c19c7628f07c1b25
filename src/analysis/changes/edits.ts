/** What a change does to each Java file, as far as can be told without parsing. */
import type { Digest } from "../../syntax/digest.js";
import type { Focus } from "../../syntax/parse.js";
import { sieveFor } from "../../syntax/sieve.js";
import type { MemberSketch, Sketch } from "../../syntax/sketch.js";
import { changedPaths, type Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import type { Sifter } from "../sources/sifter.js";
import { digestsOf } from "../sources/tree.js";

export interface Edit {
  path: string;
  before?: Digest;
  after?: Digest;
  /** Set if a hierarchy may have changed with this file. It says which code to parse, beside the declarations. */
  focus?: Focus;
  /** The words in the labels of the sites that need judging even if no hierarchy changed. */
  labels: string[];
  /** Those of the switches that may have to be exhaustive. Such a switch may have come from another changed file. */
  exhaustiveLabels: string[];
}

export async function editsBetween(
  analysis: Analysis,
  base: Snapshot,
  head: Snapshot,
  sifter: Sifter,
): Promise<Edit[]> {
  const paths = changedPaths(base, head);
  const modified = new Set(paths.filter((path) => base.files.has(path) && head.files.has(path)));
  const [before, after] = await Promise.all(
    [base, head].map(async (side) => {
      const own = paths.filter((path) => side.files.has(path));
      const sketches = await analysis.store.loadSketches(side, own, modified);
      return { sketches, digests: await digestsOf(analysis, side, own) };
    }),
  );
  const edits = paths.map((path) => ({ path, before: before!.digests.get(path), after: after!.digests.get(path) }));
  if (analysis.options.shortcuts === false)
    return edits.map((edit) => ({ ...edit, focus: "whole", labels: [], exhaustiveLabels: [] }));

  // A type that moves and loses its seal at once leaves no mark in its new file.
  const sealed = new Set(edits.flatMap(digestsIn).flatMap((digest) => digest.sealed));
  const declaresMember = (digest: Digest): boolean =>
    isClosed(digest) || digest.supertypes.length > 0 || digest.topLevel.some((name) => sealed.has(name));
  const weighed = edits.map((edit): Edit => {
    const { focus, ...labels } = whatChanged(
      digestsIn(edit),
      edit.after,
      before!.sketches.get(edit.path),
      after!.sketches.get(edit.path),
    );
    return { ...edit, ...labels, focus: digestsIn(edit).some(declaresMember) || focus === "all" ? focus : undefined };
  });
  return withoutIdleDeletions(analysis, head, sifter, weighed);
}

export function digestsIn({ before, after }: Pick<Edit, "before" | "after">): Digest[] {
  return [before ?? [], after ?? []].flat();
}

export function mayChangeClosedType(edit: Edit): boolean {
  return edit.focus !== undefined && digestsIn(edit).some(isClosed);
}

function isClosed({ sealed, enumsAndRecords }: Digest): boolean {
  return sealed.length + enumsAndRecords.length > 0;
}

function whatChanged(
  digests: Digest[],
  atHead?: Digest,
  old?: Sketch,
  current?: Sketch,
): Pick<Edit, "focus" | "labels" | "exhaustiveLabels"> {
  const labels = { labels: atHead?.labels ?? [], exhaustiveLabels: atHead?.labels ?? [] };
  if (!old?.shape || !current?.shape)
    return { focus: digests.flatMap((it) => [...it.supertypes, ...it.enumsAndRecords]), ...labels };
  if (current.isSmall && digests.some((it) => isClosed(it) || it.labels.length > 0)) return { focus: "all", ...labels };

  const notIn = (others: MemberSketch[]): ((member: MemberSketch) => boolean) => {
    const hashes = new Set(others.map(({ hash }) => hash));
    return ({ hash }) => !hashes.has(hash);
  };
  const edited = current.members.filter(notIn(old.members));
  const types = [...edited, ...old.members.filter(notIn(current.members))].flatMap((member) => member.types);
  const isReshaped = old.shape !== current.shape;
  // A switch with no catch-all also breaks when the type of a field that it selects is widened.
  const judged = current.members.filter((member) => member.mayBeExhaustive || edited.includes(member));
  return {
    focus: isReshaped || types.length > 0 ? types : undefined,
    labels: judged.flatMap((member) => member.labels),
    exhaustiveLabels: edited.flatMap((member) => (member.mayBeExhaustive ? member.labels : [])),
  };
}

/** From this many deleted files on, searching the others for sealed types costs less than parsing the deleted ones. */
const MANY_DELETIONS = 500;

/** A deleted file matters if it held a variant of a type that stays, or may have moved to one of the changed files. */
async function withoutIdleDeletions(
  analysis: Analysis,
  head: Snapshot,
  sifter: Sifter,
  edits: Edit[],
): Promise<Edit[]> {
  const isDeleted = ({ path }: Edit): boolean => !head.files.has(path);
  if (edits.filter(isDeleted).length < MANY_DELETIONS) return edits;
  const [mayBeSealed] = await sifter.sift([sieveFor(["sealed"])]);
  const staying = [...(await digestsOf(analysis, head, mayBeSealed, "search")).values()];
  const reshaped = edits.filter((edit) => edit.focus && !isDeleted(edit)).flatMap(digestsIn);
  const anyClosed = reshaped.some(isClosed);
  const parents = new Set([
    ...[...staying, ...reshaped, ...(anyClosed ? edits.flatMap(digestsIn) : [])].flatMap((it) => it.sealed),
    ...reshaped.flatMap((it) => it.supertypes),
  ]);
  const names = new Set(reshaped.flatMap((it) => it.topLevel));
  const matters = (digest: Digest): boolean =>
    (anyClosed && isClosed(digest)) ||
    digest.supertypes.some((it) => parents.has(it)) ||
    digest.topLevel.some((it) => names.has(it));
  return edits.map((edit) =>
    isDeleted(edit) && !digestsIn(edit).some(matters) ? { ...edit, focus: undefined } : edit,
  );
}
