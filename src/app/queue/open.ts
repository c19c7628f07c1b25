import { createInProcessQueue } from "./in-process.js";
import type { Queue, Work } from "./queue.js";
import type { RedisOptions } from "./redis.js";

/** BullMQ is slow to load, so only those who give a URL pay for it. */
export function openQueue(work: Work, { url, ...options }: Omit<RedisOptions, "url"> & { url?: string }): Queue {
  if (!url) return createInProcessQueue(work, options.concurrency);
  const loaded = import("./redis.js").then(({ createRedisQueue }) => createRedisQueue(work, { url, ...options }));
  return {
    add: (job) => loaded.then((queue) => queue.add(job)),
    addIfAbsent: (job) => loaded.then((queue) => queue.addIfAbsent(job)),
    waiting: () => loaded.then((queue) => queue.waiting()),
    drain: () => loaded.then((queue) => queue.drain()),
    close: () => void loaded.then((queue) => queue.close()),
  };
}
