import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { freePort } from "../../stand-in/app.js";
import { pullRequestEvent } from "../../stand-in/index.js";
import { removeTemporaryFolders, temporaryFolder } from "../support/repository.js";
import { expectReviewedOnce, openScene, type Scene } from "./support/scene.js";

const MAIN = resolve("dist/cli/main.js");
let scene: Scene;

beforeAll(async () => void (scene = await openScene()));
afterAll(() => scene.close());
afterAll(removeTemporaryFolders);

function node(args: string[], variables: object, cwd = temporaryFolder()) {
  return promisify(execFile)(process.execPath, args, {
    cwd,
    env: { ...scene.github.env, ...variables },
    timeout: 50_000,
  });
}

describe("in production", () => {
  test.each([
    ["serve", { WEBHOOK_SECRET: "" }, "WEBHOOK_SECRET is not set"],
    ["serve", { WEBHOOK_SECRET: "development" }, "Probot's default"],
    ["serve", { APP_ID: "" }, "APP_ID is not set"],
    ["serve", { TMPDIR: "/no/such/folder" }, "sealwatch: The temporary folder /no/such/folder does not exist."],
    ["worker", {}, "Set REDIS_URL"],
  ])("%s refuses %j", async (command, variables, message) => {
    await expect(node([MAIN, command], { NODE_ENV: "production", ...variables })).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test(".env is read, and the environment wins over it", async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, ".env"), "\uFEFFNODE_ENV=production\r\nWEBHOOK_SECRET=a-good-one\r\n");
    await expect(node([MAIN, "serve"], { WEBHOOK_SECRET: "development" }, folder)).rejects.toMatchObject({ code: 2 });
  });
});

test("a server with the least of every resource still reviews a pull request", async () => {
  const least = {
    SEALWATCH_CACHE_MB: "16",
    SEALWATCH_CONCURRENCY: "1",
    SEALWATCH_PARSER_THREADS: "1",
    SEALWATCH_PARSER_MEMORY_MB: "64",
  };
  const app = await scene.start(least);
  const pull = scene.openPull();
  await app.send(pullRequestEvent(pull));
  await expectReviewedOnce(pull);
  await app.stop();
});

describe("a running server", () => {
  let app: Awaited<ReturnType<Scene["start"]>>;
  beforeAll(async () => void (app = await scene.start()));

  test("answers a webhook before its job has heard from GitHub", async () => {
    const pull = scene.openPull();
    const fault = scene.github.fault(/access_tokens$/, { hold: true });
    expect((await scene.github.deliver(pullRequestEvent(pull))).status).toBe(200);
    fault.release();
    await expectReviewedOnce(pull);
  });

  test("takes signed webhooks at /, which Probot's setup page registers", async () => {
    const pull = scene.openPull();
    const url = `${app.url}/`;
    expect((await scene.github.deliver(pullRequestEvent(pull), { url, secret: "wrong" })).status).toBe(400);
    await app.send(pullRequestEvent(pull), { url });
    await expectReviewedOnce(pull);
  });

  test("has the documented metrics, with no repository's name", async () => {
    await app.send(pullRequestEvent(scene.openPull()));
    const page = await (await fetch(`${app.url}/metrics`)).text();
    const documented = readFileSync("docs/operations.md", "utf8").match(/(?<=^\| `)sealwatch_\w+/gm);
    expect(page.match(/(?<=^# TYPE )sealwatch_\w+/gm)?.sort()).toEqual(documented?.sort());
    expect(page).toMatch(/^sealwatch_jobs_total{kind="pull-request",outcome="failed"} [1-9]/m);
    expect(page).not.toMatch(/acme|shop/);
  });

  test("keeps its port from a second one, which says so", async () => {
    await expect(node([MAIN, "serve"], { HOST: "127.0.0.1", PORT: new URL(app.url).port })).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining("is already in use"),
    });
  });
});

test.each([
  ["loaded", "await probot.load(sealwatch)"],
  ["loaded without waiting", "probot.load(sealwatch)"],
  ["called", "sealwatch(await probot.ready())"],
])("%s in a Probot of the user's own, the app function does its job and then lets the process end", async (_, load) => {
  const pull = scene.openPull();
  const script = `
    import { createProbot } from "probot";
    import sealwatch from "sealwatch";
    const probot = createProbot();
    ${load};
    await probot.receive({ id: "1", ...${JSON.stringify(pullRequestEvent(pull))} });`;
  scene.github.fault(/^POST .*\/reviews$/, { status: 502, after: true });
  await node(["--input-type=module", "--eval", script], { SEALWATCH_SWEEP_SECONDS: "0" }, process.cwd());
  await expectReviewedOnce(pull);
});

test("under Probot's own `run`, the app function adds its routes", async () => {
  const script = `
    import { run } from "probot";
    import sealwatch from "sealwatch";
    const server = await run(sealwatch);
    console.log(await (await fetch(\`http://127.0.0.1:\${server.port}/healthz\`)).text());
    process.exit();`;
  const variables = { HOST: "127.0.0.1", PORT: String(await freePort()), SEALWATCH_SWEEP_SECONDS: "0" };
  // Out of the project's folder, since `run` would let a developer's `.env` win.
  const folder = temporaryFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(process.cwd(), join(folder, "node_modules/sealwatch"));
  symlinkSync(resolve("node_modules/probot"), join(folder, "node_modules/probot"));
  expect((await node(["--input-type=module", "--eval", script], variables, folder)).stdout).toContain(
    '{"status":"ok"}',
  );
});
