import { z } from "zod";
import { NoTemporaryFolder } from "../pool/folder.js";
import { quote } from "../report/wording.js";
import { BrokenAnswer } from "./api.js";

const requestError = z.object({
  status: z.number(),
  message: z.string(),
  request: z.object({ method: z.string(), url: z.string() }).optional(),
  response: z.object({ headers: z.record(z.string(), z.unknown()) }).optional(),
});

export function isRateLimit(error: unknown): boolean {
  const { status, message = "", response } = requestError.safeParse(error).data ?? {};
  const headers = response?.headers ?? {};
  const exhausted = headers["retry-after"] !== undefined || headers["x-ratelimit-remaining"] === "0";
  return status === 429 || (status === 403 && (exhausted || /rate limit/i.test(message)));
}

/** How long a limit on creating content asks to be left alone. */
export function retryAfterMs(error: unknown): number | undefined {
  const seconds = Number(requestError.safeParse(error).data?.response?.headers["retry-after"]);
  return seconds >= 0 ? seconds * 1000 : undefined;
}

/** An error whose message is the whole explanation. */
export class Obstacle extends Error {
  override readonly name: string = "Obstacle";
}

/** The cause of a failure in whole sentences, with code between single backticks. It never holds a token. */
export function explainFailure(error: unknown): string {
  if (error instanceof Obstacle || error instanceof BrokenAnswer || error instanceof NoTemporaryFolder)
    return error.message;

  const failed = requestError.safeParse(error).data;
  if (!failed) return `Unexpected error: ${quote(error instanceof Error ? error.message : String(error))}.`;
  const { status, request, response } = failed;
  // A download's query holds a token.
  const what = request ? quote(`${request.method} ${request.url.replace(/^\w+:\/\/[^/]*|\?.*/g, "")}`) : "a request";
  const message = quote(failed.message.replace(/ - https:\S+$/, ""));
  if (isRateLimit(error)) return `GitHub's rate limit stopped ${what}. Try again later.`;
  if (status === 401) return `GitHub did not accept the token for ${what}: it is wrong, or has expired.`;
  if (status === 403) return `The token is not allowed to send ${what}: ${message}.`;
  if (status === 404) return `GitHub found nothing at ${what}: it does not exist, or the token cannot see it.`;
  return response
    ? `GitHub answered ${what} with status ${status}: ${message}.`
    : `GitHub did not answer ${what}: ${message}.`;
}
