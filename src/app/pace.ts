import { setTimeout as sleep } from "node:timers/promises";

/**
 * Spaces one installation's writes. GitHub asks for a second between them, and allows 80 that create content in a
 * minute. Resolves when it is the caller's turn.
 */
export type Pace = (urgency: "awaited" | "background") => Promise<void>;

const GAP_MS = 1000;

/** After a quiet spell, this many writes that somebody waits for go at once. With one a second, that makes 80. */
const BURST = 20;

export function createPace(now = () => performance.now(), wait: (ms: number) => Promise<unknown> = sleep): Pace {
  /** When the next write would go if all had kept the gap. */
  let due = -Infinity;
  return async (urgency) => {
    const turn = Math.max(due, now());
    due = turn + GAP_MS;
    const waitMs = turn - now() - (urgency === "awaited" ? (BURST - 1) * GAP_MS : 0);
    if (waitMs > 0) await wait(waitMs);
  };
}
