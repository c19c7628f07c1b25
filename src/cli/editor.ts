import { createHash } from "node:crypto";
import { constants } from "node:fs";
import { access, readFile } from "node:fs/promises";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import type { Snapshot } from "../analysis/contract/snapshot.js";

/** Edits the files that an analysis has read. An error's message is a clause: "the file is read-only". */
export interface Editor {
  /** The work tree to analyse. */
  snapshot: Snapshot;
  /** The file as the analysis saw it. Throws if it has changed since, as the places found would then be wrong. */
  read(path: string): Promise<Uint8Array>;
  /** Replaces the file in one step, and keeps its mode and owner. */
  write(path: string, bytes: Uint8Array): Promise<void>;
}

export function fileEditor(folder: string, workTree: Snapshot): Editor {
  const seen = new Map<string, string>();
  const digest = (bytes: Uint8Array): string => createHash("sha1").update(bytes).digest("hex");

  return {
    snapshot: {
      ...workTree,
      async *read(paths) {
        for await (const content of workTree.read(paths)) {
          if ("bytes" in content && !seen.has(content.path)) seen.set(content.path, digest(content.bytes));
          yield content;
        }
      },
    },

    async read(path) {
      const bytes = await readFile(join(folder, path)).catch(explain);
      if (digest(bytes) !== seen.get(path)) throw new Error("the file changed while Sealwatch ran");
      return bytes;
    },

    async write(path, bytes) {
      // A rename would replace a read-only file without asking.
      await access(join(folder, path), constants.W_OK).catch(explain);
      await writeFileAtomic(join(folder, path), Buffer.from(bytes)).catch(explain);
    },
  };
}

function explain(cause: NodeJS.ErrnoException): never {
  const reasons: Record<string, string> = {
    ENOENT: "the file is not checked out",
    EACCES: "permission is denied for the file or its folder",
    EROFS: "the disk is read-only",
    ENOSPC: "the disk is full",
  };
  throw new Error(reasons[cause.code ?? ""] ?? cause.message, { cause });
}
