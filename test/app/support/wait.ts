import { setTimeout as sleep } from "node:timers/promises";

/** Waits until `check` gives something truthy, and returns that. */
export async function until<T>(check: () => T | Promise<T>, timeoutMs = 45_000): Promise<NonNullable<T>> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const value = await check();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Still false after ${timeoutMs} ms: ${check}`);
    await sleep(10);
  }
}
