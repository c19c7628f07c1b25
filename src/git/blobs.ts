import type { Socket } from "node:net";
import { MAX_FILE_BYTES } from "../analysis/contract/snapshot.js";
import { endOf, GitError, startGit, type Git } from "./command.js";

/** A blob past the size limit has no bytes. */
export interface Blob {
  id: string;
  size: number;
  bytes?: Buffer;
}

/** It takes any name that git has for an object. */
export type ReadBlob = (id: string) => Promise<Blob>;

export class NoSuchObject extends GitError {}

const IDLE_MILLISECONDS = 2000;

/**
 * Reads through one `git cat-file --batch`, so that a single blob costs no process. The process starts on demand and
 * ends when idle, and never keeps Node running: there is nothing to close.
 */
export function blobReader(git: Git): ReadBlob {
  let current: ReadBlob | undefined;
  const read: ReadBlob = (id) => (current ??= start())(id);
  const start = (): ReadBlob => {
    const batch = startBatch(git, read, () => {
      if (current === batch) current = undefined;
    });
    return batch;
  };
  return read;
}

function startBatch(git: Git, readAgain: ReadBlob, onEnd: () => void): ReadBlob {
  const child = startGit(git, ["cat-file", "--batch"]);
  const waiting: { id: string; resolve(blob: Blob | Promise<Blob>): void; reject(error: unknown): void }[] = [];
  const handles = [child, ...([child.stdin, child.stdout, child.stderr] as Socket[])];

  const idle = setTimeout(() => {
    if (waiting.length > 0) return;
    onEnd();
    child.stdin.end();
  }, IDLE_MILLISECONDS).unref();

  const onAnswer = (blob: Blob | undefined): void => {
    const request = waiting.shift();
    if (blob) request?.resolve(blob);
    else request?.reject(new NoSuchObject(`The repository lacks the object ${request.id}. Run \`git fsck\`.`));
    if (waiting.length > 0) return;
    for (const handle of handles) handle.unref();
    idle.refresh();
  };
  child.stdout.on("data", answerSplitter(onAnswer));

  const fail = (error: unknown): void => {
    onEnd();
    // Git stops at a damaged object. The blobs that were asked for after it may be sound.
    waiting.shift()?.reject(error);
    for (const request of waiting.splice(0)) request.resolve(readAgain(request.id));
  };
  endOf(child).then(({ complaint }) => fail(new GitError(`\`git cat-file\` failed: ${complaint}`)), fail);

  return (id) =>
    new Promise((resolve, reject) => {
      if (waiting.length === 0) for (const handle of handles) handle.ref();
      waiting.push({ id, resolve, reject });
      // One write for all that are asked for in a row.
      if (!child.stdin.writableCorked) {
        child.stdin.cork();
        process.nextTick(() => child.stdin.uncork());
      }
      child.stdin.write(`${id}\n`);
    });
}

/** Cuts a stream of `<id> blob <size>\n<bytes>\n` and `<id> missing\n` into answers. A blob may share its chunk. */
export function answerSplitter(onAnswer: (blob: Blob | undefined) => void): (chunk: Buffer) => void {
  let header = "";
  let blob: Blob | undefined;
  let filled = 0;

  return (chunk) => {
    for (let at = 0; at < chunk.length;) {
      if (blob) {
        const taken = Math.min(chunk.length - at, blob.size + 1 - filled);
        // The copy stops at the end of the target, which drops the closing newline.
        if (blob.bytes && filled < blob.size) chunk.copy(blob.bytes, filled, at, at + taken);
        at += taken;
        filled += taken;
        if (filled <= blob.size) return;
        onAnswer(blob);
        blob = undefined;
        continue;
      }
      const end = chunk.indexOf("\n", at);
      header += chunk.toString("latin1", at, end < 0 ? undefined : end);
      if (end < 0) return;
      const found = /^(\w+) \w+ (\d+)$/.exec(header);
      const size = Number(found?.[2]);
      header = "";
      filled = 0;
      at = end + 1;
      if (!found) onAnswer(undefined);
      else if (at + size < chunk.length) {
        onAnswer({ id: found[1]!, size, bytes: chunk.subarray(at, at + size) });
        at += size + 1;
      } else blob = { id: found[1]!, size, bytes: size > MAX_FILE_BYTES ? undefined : Buffer.allocUnsafeSlow(size) };
    }
  };
}
