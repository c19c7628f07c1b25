import { setImmediate as nextTurn } from "node:timers/promises";
import { cueOf, passesOf, type Sieve } from "../../syntax/sieve.js";
import { isJava } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import type { Options } from "./options.js";
import type { Remembered } from "./remembered.js";

/** Narrows the Java files of a tree down to those that are worth searching. */
export interface Sifter {
  /** Reads the files ahead of `sift`: all, or for as long as some other work takes. */
  readAhead(during?: Promise<unknown>): Promise<void>;
  /** For each sieve, the files that pass it. One reading serves them all, and a file that is withheld passes. */
  sift(sieves: readonly Sieve[]): Promise<string[][]>;
}

/** Files to go through before other work gets a turn. */
const IN_A_ROW = 64;

export function sifterOf(snapshot: Remembered, { cache, shortcuts, signal, onProgress }: Options): Sifter {
  const javaPaths = (): string[] => [...snapshot.files.keys()].filter(isJava);

  /** Goes on for as long as `use` returns true. */
  async function goThrough(paths: string[], use: (path: string, bytes: Uint8Array) => boolean): Promise<void> {
    let done = 0;
    for await (const content of snapshot.readOnce(paths)) {
      if ("bytes" in content && !use(content.path, content.bytes)) return;
      if (++done % IN_A_ROW > 0) continue;
      onProgress?.(`Searching file ${done} of ${paths.length}`);
      await nextTurn();
      signal?.throwIfAborted();
    }
  }

  return {
    async readAhead(during) {
      if (snapshot.lacking) return;
      let isWaiting = true;
      if (during) void Promise.allSettled([during]).then(() => (isWaiting = false));
      await goThrough(javaPaths(), (path, bytes) => (snapshot.keep({ path, bytes }) || !during) && isWaiting);
    },

    async sift(sieves) {
      // With a cache, what a search derives from every file pays for itself at the next push.
      if (cache || shortcuts === false) return sieves.map(javaPaths);
      const lacking = await snapshot.lacking?.(cueOf(sieves));
      const paths = javaPaths().filter((path) => !lacking?.has(path));
      const passes = new Map<string, boolean[]>();
      let last: { path: string; bytes: Uint8Array } | undefined;
      await goThrough(paths, (path, bytes) => {
        // Of its path, a sieve only asks whether a file is test code.
        const isCopy = last?.bytes === bytes && isTestCode(last.path) === isTestCode(path);
        passes.set(path, isCopy ? passes.get(last!.path)! : passesOf(sieves, path, bytes));
        last = { path, bytes };
        if (passes.get(path)!.includes(true)) snapshot.keep({ path, bytes });
        return true;
      });
      return sieves.map((_, index) => paths.filter((path) => passes.get(path)?.[index] ?? true));
    },
  };
}
