/** What a change does to each Java file, as far as can be told without parsing. */
import { digestOf, outlineOfFile, type Digest } from "../../syntax/digest.js";
import { hashesOf, type HashedMember, type Hashes } from "../../syntax/hashes.js";
import type { Focus } from "../../syntax/parse.js";
import { prefilterFor } from "../../syntax/prefilter.js";
import { changedPaths, type Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import { javaPaths, readFiles, type Derivation } from "../sources/search.js";
import { DIGEST, digestsOf } from "../sources/tree.js";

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

/** One outline gives both. */
const HASHES_AND_DIGEST: Derivation<{ hashes: Hashes; digest: Digest }> = {
  cacheKey: () => "hashes",
  derive(_, bytes) {
    const outline = outlineOfFile(bytes);
    return { hashes: hashesOf(outline), digest: digestOf(outline) };
  },
};

export async function editsBetween(analysis: Analysis, base: Snapshot, head: Snapshot): Promise<Edit[]> {
  const paths = changedPaths(base, head);
  const modified = paths.filter((path) => base.files.has(path) && head.files.has(path));
  const onlyIn = (side: Snapshot, other: Snapshot): Promise<Map<string, Digest>> =>
    digestsOf(
      analysis,
      side,
      paths.filter((path) => !other.files.has(path)),
    );
  const [before, deleted, after, added] = await Promise.all([
    readFiles(analysis, base, modified, "changed", HASHES_AND_DIGEST),
    onlyIn(base, head),
    readFiles(analysis, head, modified, "changed", HASHES_AND_DIGEST),
    onlyIn(head, base),
  ]);
  const edits = paths.map((path) => ({
    path,
    before: before.get(path)?.digest ?? deleted.get(path),
    after: after.get(path)?.digest ?? added.get(path),
  }));
  if (analysis.options.shortcuts === false)
    return edits.map((edit) => ({ ...edit, focus: "whole", labels: [], exhaustiveLabels: [] }));

  // A type that moves and loses its seal at once leaves no sign in its new file.
  const sealed = new Set(edits.flatMap(digestsIn).flatMap((digest) => digest.sealed));
  const declaresMember = (digest: Digest): boolean =>
    isClosed(digest) || digest.supertypes.length > 0 || digest.topLevel.some((name) => sealed.has(name));
  const weighed = edits.map((edit): Edit => {
    const { focus, ...labels } = whatChanged(
      digestsIn(edit),
      edit.after,
      before.get(edit.path)?.hashes,
      after.get(edit.path)?.hashes,
    );
    return { ...edit, ...labels, focus: digestsIn(edit).some(declaresMember) || focus === "all" ? focus : undefined };
  });
  return withoutIdleDeletions(analysis, head, weighed);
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
  old?: Hashes,
  current?: Hashes,
): Pick<Edit, "focus" | "labels" | "exhaustiveLabels"> {
  const labels = { labels: atHead?.labels ?? [], exhaustiveLabels: atHead?.labels ?? [] };
  if (!old?.shape || !current?.shape)
    return { focus: digests.flatMap((it) => [...it.supertypes, ...it.enumsAndRecords]), ...labels };
  if (current.isSmall && digests.some((it) => isClosed(it) || it.labels.length > 0)) return { focus: "all", ...labels };

  const notIn = (others: HashedMember[]): ((member: HashedMember) => boolean) => {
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

const SEALED_TYPES: Derivation<string[]> = {
  cacheKey: () => "sealed",
  prefilter: prefilterFor(["sealed"]),
  derive(path, bytes) {
    const { sealed } = DIGEST.derive(path, bytes)!;
    return sealed.length > 0 ? sealed : undefined;
  },
};

/** A deleted file matters if it held a variant of a type that stays, or may have moved to one of the changed files. */
async function withoutIdleDeletions(analysis: Analysis, head: Snapshot, edits: Edit[]): Promise<Edit[]> {
  const isDeleted = ({ path }: Edit): boolean => !head.files.has(path);
  if (edits.filter(isDeleted).length < MANY_DELETIONS) return edits;
  const staying = await readFiles(analysis, head, javaPaths(head), "search", SEALED_TYPES);
  const reshaped = edits.filter((edit) => edit.focus && !isDeleted(edit)).flatMap(digestsIn);
  const anyClosed = reshaped.some(isClosed);
  const parents = new Set([
    ...[...staying.values()].flat(),
    ...[...reshaped, ...(anyClosed ? edits.flatMap(digestsIn) : [])].flatMap((it) => it.sealed),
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
