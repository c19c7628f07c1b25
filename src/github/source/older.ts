/** Some files as they were 30 days before the base, in two requests however many they are. */
import { z } from "zod";
import { blobId } from "../../analysis/contract/blob-id.js";
import { SECONDS_TO_RELEASE } from "../../analysis/contract/older.js";
import type { Content, Snapshot } from "../../analysis/contract/snapshot.js";
import { get } from "../api.js";
import { changedFileSchema, type ChangedFile, type CommitRange } from "../range.js";
import type { Remote } from "../session.js";
import { applyPatchText } from "./patches.js";
import { bytesByPath } from "./reader.js";

const historySchema = z.array(
  z.object({
    sha: z.string(),
    commit: z.object({ committer: z.object({ date: z.string() }) }),
    parents: z.array(z.object({ sha: z.string() })).default([]),
  }),
);
const comparisonSchema = z.object({ files: z.array(changedFileSchema) });
const fileSchema = z.object({ content: z.string().min(1), encoding: z.literal("base64") });

/** The most commits that one request lists. */
const PAGE_SIZE = 100;

type Past = Uint8Array | "absent" | "unknown";

/** For the engine's option `older`. `base` is the tree that the engine has the paths from. */
export async function olderFiles(
  remote: Remote,
  range: CommitRange,
  base: Snapshot,
  paths: readonly string[],
): Promise<Snapshot | undefined> {
  if (range.baseDate === undefined) return undefined;
  const until = new Date(Date.parse(range.baseDate) - SECONDS_TO_RELEASE * 1000);
  const pasts =
    paths.length === 1
      ? [await pastOfOne(remote, range.base, until, paths[0]!)]
      : await pastsOfSeveral(remote, range.base, until, base, paths);

  const contents = new Map<string, Content>();
  const files = new Map<string, string>();
  for (const [index, past] of pasts.entries()) {
    const path = paths[index]!;
    if (past === "absent") continue;
    contents.set(path, past === "unknown" ? { path, refusal: "GitHub does not tell its past" } : { path, bytes: past });
    files.set(path, blobId(past === "unknown" ? Buffer.from(`\0${path}`) : past, range.base));
  }
  return {
    id: `${range.base} until ${until.toISOString()}`,
    files,
    async *read(wanted) {
      yield* await Promise.resolve(wanted.map((path) => contents.get(path)!));
    },
  };
}

/** The history of a path starts where its file was added, or was moved to it. */
async function pastOfOne(remote: Remote, base: string, until: Date, path: string): Promise<Past> {
  const history = await get(remote, historySchema, "/commits", { sha: base, path, per_page: PAGE_SIZE });
  const old = history.find(({ commit }) => new Date(commit.committer.date) <= until);
  if (old) {
    const { content } = await get(remote, fileSchema, "/contents/{path}", { path, ref: old.sha });
    return Buffer.from(content, "base64");
  }
  const first = history.length < PAGE_SIZE ? history.at(-1) : undefined;
  if (!first?.parents[0]) return "unknown";
  const changed = await filesBetween(remote, first.parents[0].sha, first.sha);
  return isNew(path, changed) ? "absent" : "unknown";
}

/** One comparison has the patches that lead back from all of them, unless the branch was too busy to list them. */
async function pastsOfSeveral(
  remote: Remote,
  sha: string,
  until: Date,
  base: Snapshot,
  paths: readonly string[],
): Promise<Past[]> {
  const [old] = await get(remote, historySchema, "/commits", { sha, until: until.toISOString(), per_page: 1 });
  if (!old) return paths.map(() => "unknown");
  const changed = await filesBetween(remote, old.sha, sha);
  const current = await bytesByPath(base.read(paths, "changed"));
  return paths.map((path) => {
    if (isNew(path, changed)) return "absent";
    const [bytes, file] = [current.get(path), changed.find(({ filename }) => filename === path)];
    // A file that has not changed is of no use here: all that it declares is old, as it is when nothing is known.
    const isEdited = bytes && file?.patch && file.status !== "added";
    return (isEdited && applyPatchText(bytes, file.patch!, "backwards")) || "unknown";
  });
}

async function filesBetween(remote: Remote, from: string, to: string): Promise<ChangedFile[]> {
  return (await get(remote, comparisonSchema, "/compare/{basehead}", { basehead: `${from}...${to}` })).files;
}

/**
 * GitHub takes a file that was moved and much edited for one that is added, beside one that is removed. An enum that was
 * nested in a class until then is no younger for its new file.
 */
function isNew(path: string, changed: readonly ChangedFile[]): boolean {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const isMoved = changed.some(
    ({ filename, status, patch }) =>
      (status === "removed" && `/${filename}`.endsWith(`/${name}`)) ||
      [...(patch ?? "").matchAll(/^-.*?\benum\s+([^\s{]+)/gm)].some(([, it]) => `${it}.java` === name),
  );
  return !isMoved && changed.some(({ filename, status }) => filename === path && status === "added");
}
