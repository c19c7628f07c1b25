import { spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const POLL_MS = 40;

/** Runs the built `sealwatch serve`, to which the stand-in then sends its webhooks, or `sealwatch worker`. */
export async function startApp(github, variables = {}, command = "serve", main = MAIN) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  // An empty folder and no inherited variables, so that nobody's own .env points it at the real GitHub.
  const cwd = mkdtempSync(join(tmpdir(), "sealwatch-app-"));
  const hosting = { NODE_ENV: "production", HOST: "127.0.0.1", PORT: String(port), SEALWATCH_SWEEP_SECONDS: "0" };
  const env = { PATH: process.env.PATH, ...github.env, ...hosting, ...variables };
  const child = spawn(process.execPath, [main, command], { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "close").then(() => rmSync(cwd, { recursive: true, force: true }));
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));

  async function until(path, condition) {
    for (;;) {
      const page = await fetch(url + path, { headers: { connection: "close" } }).then(
        (response) => response.text(),
        String,
      );
      if (condition(page)) return;
      if (child.exitCode !== null || child.signalCode !== null) throw new Error(`The App has ended:\n${log}`);
      await sleep(POLL_MS);
    }
  }

  const idle = () => until("/metrics", (page) => /^sealwatch_jobs_running 0$/m.test(page) && /_waiting 0$/m.test(page));
  await until("/healthz", (page) => page.includes('"ok"'));
  if (command === "serve") github.webhookUrl = `${url}/api/github/webhooks`;
  return {
    url,
    child,
    log: () => log,
    idle,
    /** Delivers a webhook, and waits until the App has done all that follows from it. */
    async send(event, options) {
      const response = await github.deliver(event, { url: `${url}/api/github/webhooks`, ...options });
      if (!response.ok) throw new Error(`The App answered ${response.status}: ${await response.text()}`);
      await idle();
    },
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      await exited;
      return child.exitCode;
    },
  };
}

/** Probot takes port 0 for 3000. */
export async function freePort() {
  // Below the ports that the system hands out, so that no connection takes it before its server does.
  const port = randomInt(20_000, 32_000);
  const server = createServer();
  const isFree = await once(server.listen(port, "127.0.0.1"), "listening").then(
    () => true,
    () => false,
  );
  if (!isFree) return freePort();
  await once(server.close(), "close");
  return port;
}
