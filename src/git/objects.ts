import type { Content, Purpose, Snapshot } from "../analysis/contract/snapshot.js";
import { GitError, gitLines } from "./command.js";
import { isRequired, sizeRefusal } from "./files.js";
import { missingBlobs } from "./partial-clone.js";
import type { Repository } from "./repository.js";

/** How many blobs git may be ahead of the reader: enough to keep both busy, and the bound on what is held. */
const READ_AHEAD = 64;

const LACKING = "this clone lacks it";

interface Wanted {
  path: string;
  id: string;
}

/** Reads files from the object store. `tree` is where a partial clone looks for the blobs that it lacks. */
export function objectReader(repository: Repository, tree: string, files: Snapshot["files"]): Snapshot["read"] {
  const missing = missingBlobs(repository, tree);

  async function read({ path, id }: Wanted): Promise<Content> {
    const { size, bytes } = await repository.readBlob(id);
    return bytes ? { path, bytes } : { path, refusal: sizeRefusal(path, size)! };
  }

  /** Asks for the sizes first, so that git unpacks no large file. */
  async function* readOtherFiles(wanted: Wanted[], purpose?: Purpose): AsyncIterable<Content> {
    const ids = wanted.map(({ id }) => id);
    // A search would download much of what the clone was made to leave out.
    if (purpose !== "search") await missing.fetch(ids).catch(whenGitFails(undefined));
    const sizes = await missing
      .without(ids)
      .then((present) => sizesOf(repository, present))
      .catch(whenGitFails(new Map<string, number>()));

    yield* readingAhead(wanted, async ({ path, id }) => {
      const size = sizes.get(id);
      const refusal = size === undefined ? LACKING : sizeRefusal(path, size);
      if (refusal !== undefined) return { path, refusal };
      return read({ path, id }).catch(whenGitFails({ path, refusal: LACKING }));
    });
  }

  return async function* (paths, purpose) {
    const wanted = paths.map((path) => {
      const id = files.get(path);
      if (id === undefined) throw new Error(`${path} is not a file of ${tree}.`);
      return { path, id };
    });
    const required = wanted.filter(({ path }) => isRequired(path));
    // Git fetches a single blob by itself.
    if (required.length > 1) await missing.fetch(required.map(({ id }) => id));
    yield* withCopies(required, (originals) => readingAhead(originals, read));

    const others = wanted.filter(({ path }) => !isRequired(path));
    if (others.length > 0) yield* withCopies(others, (originals) => readOtherFiles(originals, purpose));
  };
}

/** Reads each blob once. A project may keep a source tree for each version of a framework, with most files alike. */
async function* withCopies(
  wanted: Wanted[],
  read: (originals: Wanted[]) => AsyncIterable<Content>,
): AsyncIterable<Content> {
  const byId = new Map<string, Wanted[]>();
  for (const file of wanted) if (!byId.get(file.id)?.push(file)) byId.set(file.id, [file]);
  const byOriginal = new Map([...byId.values()].map((copies) => [copies[0]!.path, copies]));
  for await (const content of read([...byId.values()].map(([original]) => original!)))
    for (const { path } of byOriginal.get(content.path)!) yield { ...content, path };
}

async function* readingAhead(wanted: Wanted[], read: (file: Wanted) => Promise<Content>): AsyncIterable<Content> {
  const ahead: Promise<Content>[] = [];
  for (const file of wanted) {
    const content = read(file);
    // A failure surfaces when its turn comes, or not at all if the reader has left by then.
    content.catch(() => {});
    ahead.push(content);
    // Half at a time, so that git gets its next requests in one write.
    if (ahead.length === READ_AHEAD) for (const next of ahead.splice(0, READ_AHEAD / 2)) yield await next;
  }
  for (const content of ahead) yield await content;
}

/** Leaves out the blobs that are lost. */
async function sizesOf(repository: Repository, ids: string[]): Promise<Map<string, number>> {
  const input = ids.map((id) => `${id}\n`).join("");
  const lines = await gitLines(repository, ["cat-file", "--batch-check", "--buffer"], input);
  const found = lines.map((line) => line.split(" ")).filter(([, type]) => type === "blob");
  return new Map(found.map(([id = "", , size]) => [id, Number(size)]));
}

/** For `catch`: gives the fallback when git failed, and rethrows any other error. */
function whenGitFails<Value>(fallback: Value): (error: unknown) => Value {
  return (error) => {
    if (error instanceof GitError) return fallback;
    throw error;
  };
}
