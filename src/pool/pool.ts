import pLimit, { type LimitFunction } from "p-limit";
import type { Parse } from "../analysis/parsing.js";
import { checkTemporaryFolder } from "./folder.js";
import { createParserProcess, type Caps, type ParserProcess, type PoolEvent } from "./process.js";

export interface PoolOptions extends Partial<Caps> {
  processes: number;
  /** How many files of each kind a process may have at once. With more than one, it works on while this process is busy. */
  backlog?: number;
  onEvent?: (event: PoolEvent) => void;
}

/** Processes start when they are first needed, and idle ones do not keep this one alive. */
export interface ParserPool {
  /** For one analysis. Analyses take turns at the processes, and an aborted one gives up the turns it still has. */
  parser(signal?: AbortSignal): Parse;
  /** Loads one parser, so that the first file need not wait for that. */
  warmUp(): void;
  close(): void;
}

export const DEFAULT_CAPS: Caps = { memoryMb: 2048, timeoutMs: 120_000 };

export function createParserPool({ processes, backlog = 1, onEvent = () => {}, ...caps }: PoolOptions): ParserPool {
  const all = Array.from({ length: processes }, () => createParserProcess({ ...DEFAULT_CAPS, ...caps }, onEvent));
  const leastBusy = (): ParserProcess => all.reduce((best, it) => (it.backlog() < best.backlog() ? it : best));
  // A question is waiting for each declaration, while code is mostly parsed ahead of its use. So each has a queue.
  const queues = (): Record<"code" | "declarations", LimitFunction> => ({
    code: pLimit(processes * backlog),
    declarations: pLimit(processes * backlog),
  });
  const inTurn = queues();
  let isClosed = false;

  return {
    parser(signal) {
      const ownTurns = queues();
      let hasFolder = false;
      return (job) => {
        const kind = job.focus.length === 0 ? "declarations" : "code";
        return ownTurns[kind](inTurn[kind], () => {
          signal?.throwIfAborted();
          if (isClosed) throw new Error("The parser pool is closed.");
          if (!hasFolder) checkTemporaryFolder();
          hasFolder = true;
          return leastBusy().parse(job);
        });
      };
    },
    // Whatever goes wrong here goes wrong again for the first real file, which reports it.
    warmUp: () => void all[0]!.parse({ bytes: Buffer.from("class A {}"), focus: [] }).catch(() => {}),
    close() {
      isClosed = true;
      for (const each of all) each.close();
    },
  };
}
