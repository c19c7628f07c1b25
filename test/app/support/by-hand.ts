import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { until } from "./wait.js";

const MAIN = resolve("dist/cli/main.js");

/** `sealwatch serve` as a person starts it: in a folder that may hold a `.env`, and with no other variables than these. */
export async function serveByHand(cwd: string, env: Record<string, string>) {
  const child = spawn(process.execPath, [MAIN, "serve"], { cwd, env });
  const closed = once(child, "close");
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));

  async function says(words: string) {
    await until(() => log.includes(words) || child.exitCode !== null).catch(() => {});
    if (!log.includes(words)) throw new Error(`The server did not say "${words}":\n${log}`);
  }
  const stop = () => (child.kill("SIGINT"), closed);
  await says("Listening on").catch((error) => stop().then(() => Promise.reject(error)));
  return { says, stop, log: () => log };
}
