import type { Parse } from "../analysis/parsing.js";
import { DEFAULT_CAPS, newThread, type ParserPool, type Thread } from "./pool.js";

/**
 * One thread that is sent every file at once, so that it works on while this thread is busy. It cannot tell which file
 * broke a limit. So if one does, the thread is ended, and `careful` takes the files that are left, one at a time.
 */
export function pipelined(careful: ParserPool, caps = DEFAULT_CAPS): ParserPool {
  const failure = new AbortController();
  let thread: Thread | undefined;
  let waiting = 0;
  const watchdog = setTimeout(() => waiting > 0 && failure.abort(), caps.timeoutMs).unref();
  const start = (): Thread => (thread ??= newThread(caps.memoryMb, Infinity).once("error", () => failure.abort()));
  const failed = new Promise<undefined>((resolve) =>
    failure.signal.addEventListener("abort", () => resolve(void thread?.destroy())),
  );

  const parser = (signal?: AbortSignal): Parse => {
    const fallback = careful.parser(signal);
    return async (job) => {
      if (failure.signal.aborted) return fallback(job);
      if (waiting++ === 0) watchdog.refresh();
      const answer = await Promise.race([
        start()
          .run({ ...job, bytes: new Uint8Array(job.bytes) })
          .catch(() => void failure.abort()),
        failed,
      ]);
      waiting--;
      watchdog.refresh();
      return answer?.parsed ?? fallback(job);
    };
  };
  return {
    parser,
    warmUp: () =>
      void start()
        .run(null)
        .catch(() => {}),
    async close() {
      clearTimeout(watchdog);
      await Promise.all([careful.close(), failure.signal.aborted || thread?.destroy()]);
    },
  };
}
