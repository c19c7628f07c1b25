/** Consumers fail nothing, so they must leave the run enough time and requests for its verdict. */
import { count } from "../../report/wording.js";
import type { Remote } from "../session.js";
import { LimitError } from "../source/limits.js";

/** An ordinary consumer takes some 5 with its archive, or up to 25 when it is small enough to read file by file. */
const MAX_REQUESTS = 150;

/** For a run that has no time limit of its own. */
const DEFAULT_MS = 5 * 60_000;

export function withRequestLimit(remote: Remote): Remote {
  const { github } = remote;
  let requests = 0;
  const counted =
    <Given extends unknown[], Answer>(send: (...given: Given) => Promise<Answer>) =>
    (...given: Given): Promise<Answer> =>
      ++requests > MAX_REQUESTS
        ? Promise.reject(new LimitError(`It takes more than the limit of ${count(MAX_REQUESTS, "request")}.`))
        : send(...given);
  const graphql = github.graphql?.bind(github);
  return { ...remote, github: { request: counted(github.request.bind(github)), graphql: graphql && counted(graphql) } };
}

export interface Timed {
  /** Its signal aborts when the time is up. */
  remote: Remote;
  /** Rejects when the time is up, even if the work is waiting for the parser. */
  inTime<T>(work: Promise<T>): Promise<T>;
}

/** Gives all consumers together half of the time that the run has left. */
export async function withTimeLimit<T>(remote: Remote, use: (timed: Timed) => Promise<T>): Promise<T> {
  const clock = new AbortController();
  const signal = AbortSignal.any([clock.signal, ...(remote.engine?.signal ? [remote.engine.signal] : [])]);
  const late = new LimitError("The time for consumers ran out.");
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<never>((_, reject) => {
    const milliseconds = remote.endsAt === undefined ? DEFAULT_MS : (remote.endsAt - Date.now()) / 2;
    timer = setTimeout(() => reject(late), Math.max(0, milliseconds));
  });
  timeUp.catch(() => clock.abort(late));
  try {
    return await use({
      remote: { ...remote, engine: { ...remote.engine, signal } },
      inTime: (work) => Promise.race([timeUp, work]),
    });
  } finally {
    clearTimeout(timer);
  }
}
