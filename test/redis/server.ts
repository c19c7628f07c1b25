import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { freePort } from "../../stand-in/app.js";
import { until } from "../app/support/wait.js";

/** A real Redis on a loopback port. It saves nothing, so it comes back empty from a restart. */
export async function startRedis() {
  const port = await freePort();
  let child: ChildProcess;

  async function start() {
    const options = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--dir", tmpdir()];
    child = spawn("redis-server", options, { stdio: ["ignore", "pipe", "inherit"] });
    let output = "";
    child.stdout!.on("data", (chunk) => (output += chunk));
    await once(child, "spawn").catch(() => {
      throw new Error("These tests need redis-server on the PATH: `apt-get install redis-server`.");
    });
    await until(() => output.includes("Ready to accept connections"));
  }

  async function stop() {
    if (child.kill("SIGKILL")) await once(child, "exit");
  }

  await start();
  return { url: `redis://127.0.0.1:${port}`, start, stop, signal: (signal: NodeJS.Signals) => child.kill(signal) };
}
