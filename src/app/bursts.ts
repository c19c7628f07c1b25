import { setTimeout as sleep } from "node:timers/promises";

/**
 * Node accepts one connection in each turn of its event loop, and running jobs make the turns long. So jobs wait to
 * start while a burst of webhooks is being answered. A webhook that comes alone waits for nothing.
 */
export interface Bursts {
  webhookArrived(): void;
  over(): Promise<void>;
}

const GAP_MS = 250;
/** Past this it is no burst but steady load, and the jobs must keep up with it. */
const LONGEST_MS = 2000;

export function watchBursts(now = () => performance.now()): Bursts {
  let first = -Infinity;
  let last = -Infinity;
  return {
    webhookArrived() {
      const time = now();
      if (time - last > GAP_MS) first = time;
      last = time;
    },
    async over() {
      while (last > first && now() - last <= GAP_MS && now() - first < LONGEST_MS) await sleep(GAP_MS / 10);
    },
  };
}
