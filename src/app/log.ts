import { getTransformStream } from "@probot/pino";
import { destination, pino, type Logger } from "pino";
import type { ProbotSettings } from "./probot-settings.js";

export type Log = Logger;

const SECRETS = [
  /\b(?:gh[opsur]|github_pat)_[\w.-]+/g,
  /\beyJ[\w-]+\.[\w-]+\.[\w-]+/g,
  /(?<=[?&](?:token|code)=)[\w.%-]+/g,
  /(?<=rediss?:\/\/)[^\s/"\\]+(?=@)/g,
];

function withoutSecrets(text: string): string {
  return SECRETS.reduce((result, secret) => result.replace(secret, "[hidden]"), text);
}

/** Errors from Octokit and Probot carry the request, the response and the webhook, and so source code and tokens. */
function describeError(error: unknown): object | undefined {
  if (error === undefined) return undefined;
  const fields = typeof error === "string" ? { message: error } : (Object(error) as object);
  const { name, message, stack, status, code } = fields as Record<string, unknown>;
  const safe = (text: unknown): string | undefined => (typeof text === "string" ? withoutSecrets(text) : undefined);
  return { type: name, message: safe(message), stack: safe(stack), status, code };
}

/** Our own lines are safe in any Probot's logger. */
export function serviceLog(parent: Log): Log {
  return parent.child({ name: "sealwatch" }, { serializers: { err: describeError } });
}

/** Probot's logger, with Probot's own lines made safe too. */
export async function createLog({ level, messageKey, ...format }: ProbotSettings["log"]): Promise<Log> {
  const output = await getTransformStream(format);
  const stdout = destination({ sync: true });
  output.on("data", (line: string) => stdout.write(line));
  return pino(
    {
      name: "probot",
      level,
      messageKey,
      serializers: { err: describeError },
      redact: { paths: ["req.headers", "req.query", "res.headers", "event.payload"], remove: true },
      hooks: { streamWrite: withoutSecrets },
    },
    output,
  );
}
