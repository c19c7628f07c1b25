export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/**
 * Gives up on an answer after `timeoutMs` of silence, before the headers or in the body. A long download that keeps
 * coming is left alone.
 */
export function withTimeout(send: Fetch, timeoutMs: number): Fetch {
  return async (url, init) => {
    const silence = new AbortController();

    async function heard<T>(step: Promise<T>): Promise<T> {
      let timer: NodeJS.Timeout | undefined;
      const timedOut = new Promise<never>((_, reject) => {
        timer = setTimeout(() => {
          reject(new Error(`GitHub sent nothing for ${timeoutMs / 1000} s`));
          silence.abort();
        }, timeoutMs);
      });
      return Promise.race([step, timedOut]).finally(() => clearTimeout(timer));
    }

    const signal = init.signal ? AbortSignal.any([init.signal, silence.signal]) : silence.signal;
    const response = await heard(send(url, { ...init, signal }));
    if (!response.body) return response;

    const reader = (response.body as ReadableStream<Uint8Array>).getReader();
    const body = new ReadableStream<Uint8Array>(
      {
        async pull(controller) {
          const chunk = await heard(reader.read());
          if (chunk.done) controller.close();
          else controller.enqueue(chunk.value);
        },
        cancel: (reason) => reader.cancel(reason),
      },
      { highWaterMark: 0 },
    );
    const watched = new Response(body, response);
    // Octokit takes a body that breaks off for an empty one. Reading it here makes that a failure of the request.
    const whole = !response.ok || response.headers.get("content-type")?.startsWith("application/json");
    const answer = whole ? new Response(await watched.arrayBuffer(), response) : watched;
    // Octokit's paging needs the address, which no constructor takes.
    return Object.defineProperty(answer, "url", { value: response.url || url });
  };
}
