import { generateKeyPairSync } from "node:crypto";
import { afterAll, afterEach, beforeEach, expect, test } from "@jest/globals";
import { freePort } from "../../stand-in/app.js";
import { pullRequestEvent } from "../../stand-in/index.js";
import { startSmee } from "../../stand-in/smee.js";
import { removeTemporaryFolders, temporaryFolder } from "../support/repository.js";
import { serveByHand } from "./support/by-hand.js";
import { expectReviewedOnce, openScene, type Scene } from "./support/scene.js";
import { until } from "./support/wait.js";

let scene: Scene;
let cleanUps: (() => unknown)[];

beforeEach(async () => {
  scene = await openScene();
  cleanUps = [scene.close];
});
afterEach(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));
afterAll(removeTemporaryFolders);

/** The messages that a server has logged by the time that it listens. */
async function saidAtStart(variables = {}) {
  const app = await scene.start(variables);
  await until(() => app.log().includes("Listening on"));
  return app
    .log()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).msg)
    .join("\n");
}

test("says which App it is, and what that App lacks", async () => {
  const { app, apiUrl } = scene.github;
  app.permissions = { ...app.permissions, checks: "read", contents: "write" };
  app.events = ["check_run", "check_suite", "pull_request"];
  const said = await saidAtStart();
  expect(said).toContain(`Signed in to ${apiUrl} as the App sealwatch (4242)`);
  expect(said).toContain("The App lacks the permission `checks: write` and the event `merge_group`.");
});

test("says what GitHub answered to another App's key", async () => {
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  expect(await saidAtStart({ PRIVATE_KEY: privateKey.export({ type: "pkcs1", format: "pem" }) })).toContain(
    `Cannot sign in as App 4242: ${scene.github.apiUrl} answered 401 "A JSON web token could not be decoded". Check that APP_ID`,
  );
});

test.each([
  [
    { status: 404, body: { message: "Integration not found" } },
    'answered 404 "Integration not found". Check that APP_ID',
  ],
  [{ status: 503 }, 'answered 503 "Injected fault". It may be down.'],
  [{ status: 200, body: Buffer.from("<h1>Welcome to nginx</h1>") }, "is not GitHub's API. Check GHE_HOST."],
  [{ hold: true }, "has not answered yet. Starting all the same."],
])("starts, and says what came of asking who it is, case %#", async (fault, words) => {
  scene.github.fault(/^GET \/app$/, fault);
  expect(await saidAtStart()).toContain(words);
});

test("says that a wrong host did not answer", async () => {
  const said = await saidAtStart({ GHE_HOST: `127.0.0.1:${await freePort()}` });
  expect(said).toMatch(/did not answer: ".*ECONNREFUSED.*"\. Check GHE_HOST/);
});

test("takes webhooks from a relay that is down at the start, and that hangs up later", async () => {
  const smee = Object.assign(await startSmee(), { down: true });
  cleanUps.push(smee.close);
  const app = await scene.start({ WEBHOOK_PROXY_URL: smee.channel });
  await until(() => app.log().includes(`No webhooks arrive from ${smee.channel}`));
  smee.down = false;
  await until(() => smee.listeners.size > 0);
  smee.hangUp();
  await until(() => app.log().match(/Taking webhooks from/g)?.length === 2);

  const pull = scene.openPull();
  await scene.github.deliver(pullRequestEvent(pull), { url: smee.channel });
  await expectReviewedOnce(pull);
  expect(smee.listeners.size).toBe(1);
  expect(await app.stop()).toBe(0);
});

test("with no credentials it offers our manifest in any folder, at the address that a proxy names", async () => {
  const PORT = String(await freePort());
  const server = await serveByHand(temporaryFolder(), { HOST: "127.0.0.1", PORT, NO_SMEE_SETUP: "true" });
  cleanUps.push(server.stop);
  await server.says("must send X-Forwarded-Proto");
  const headers = { "x-forwarded-proto": "https", "x-forwarded-host": "sealwatch.example" };
  const page = await (await fetch(`http://127.0.0.1:${PORT}/probot`, { headers })).text();
  expect(page).toContain('"hook_attributes":{"url":"https://sealwatch.example/"}');
  expect(page).toContain('"public":false');
  expect(page).toContain('"checks":"write"');
});
