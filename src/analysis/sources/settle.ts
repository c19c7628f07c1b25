import { setImmediate as nextTurn } from "node:timers/promises";
import type { Fault } from "../../syntax/parse.js";
import { Undecidable } from "../../types/undecidable.js";

/** Thrown by synchronous code that needs a file which is not loaded yet. */
export class Pending extends Error {
  constructor(readonly loading: Promise<unknown>) {
    // It is thrown thousands of times from deep down, and nobody reads its stack.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super("a file has yet to be loaded");
    Error.stackTraceLimit = stackTraceLimit;
    // Of several, only one is waited for. The others' failures are met again when the question is.
    loading.catch(() => {});
  }
}

/** A file that is needed, and cannot be read or parsed. */
export class Unreadable extends Undecidable {
  constructor(
    readonly path: string,
    readonly fault: Fault,
  ) {
    super(`\`${path}\` cannot be read: ${fault.reason}`);
  }
}

/** Asks a question again and again, until every file that it needs is loaded. The question must have no effects. */
export async function settle<Answer>(question: () => Answer): Promise<Answer> {
  for (;;) {
    try {
      return question();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.loading;
    }
  }
}

/** Enough at once for reads to be batched, few enough to bound the bytes in flight. */
const AT_ONCE = 32;

/** Maps in order. Each item starts on a new turn of the event loop, so that a server stays responsive. */
export async function inTurns<Item, Answer>(
  items: readonly Item[],
  work: (item: Item) => Promise<Answer>,
  signal?: AbortSignal,
  atOnce = AT_ONCE,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  const queue = [...items.entries()].reverse();
  const lane = async (): Promise<void> => {
    try {
      for (let next = queue.pop(); next; next = queue.pop()) {
        await nextTurn();
        signal?.throwIfAborted();
        answers[next[0]] = await work(next[1]);
      }
    } finally {
      queue.length = 0;
    }
  };
  await Promise.all(Array.from({ length: Math.min(atOnce, items.length) }, lane));
  return answers;
}
