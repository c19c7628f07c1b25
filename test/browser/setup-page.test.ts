/** docs/install.md, step by step in a real browser. CHROMIUM names it, if it is not `chromium` on the PATH. */
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "@jest/globals";
import { chromium } from "playwright-core";
import { freePort } from "../../stand-in/app.js";
import { pullRequestEvent } from "../../stand-in/index.js";
import { startSmee } from "../../stand-in/smee.js";
import { startWebsite } from "../../stand-in/website.js";
import { serveByHand } from "../app/support/by-hand.js";
import { expectReviewedOnce, openScene } from "../app/support/scene.js";
import { removeTemporaryFolders, temporaryFolder } from "../support/repository.js";

let browser, context, scene, website, smee, folder, port, server;

beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const loopbackOnly = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1";
  browser = await chromium.launch({ executablePath, args: [loopbackOnly, "--disable-quic", "--no-proxy-server"] });
});
afterAll(() => browser?.close());
afterAll(removeTemporaryFolders);

beforeEach(async () => {
  [context, scene, smee, port] = await Promise.all([browser.newContext(), openScene(), startSmee(), freePort()]);
  website = await startWebsite(scene.github);
  folder = temporaryFolder();
});
afterEach(() => Promise.all([server?.stop(), context.close(), website.close(), smee.close(), scene.close()]));

async function start(variables = {}) {
  await server?.stop();
  server = await serveByHand(folder, { ...website.env, SEALWATCH_SMEE_URL: smee.url, PORT: `${port}`, ...variables });
}

const press = (page, name) => page.getByRole("button", { name }).click();

/** Gives the tab in which GitHub has the manifest. */
async function register(host) {
  const page = await context.newPage();
  await page.goto(`http://${host}:${port}`);
  const [tab] = await Promise.all([context.waitForEvent("page"), press(page, "Register GitHub App")]);
  return tab;
}

test("on a laptop: register, install, restart, and pull requests get their review through the relay", async () => {
  const openBefore = scene.openPull();
  copyFileSync(".env.example", join(folder, ".env"));
  await start({ GH_ORG: "acme" });
  const tab = await register("localhost");
  await tab.waitForURL("**/organizations/acme/settings/apps/new");
  await press(tab, "Create GitHub App");
  await press(tab, "Install");
  await tab.getByText("Installed").waitFor();
  await server.says("restart the server");
  expect(scene.github.webhookUrl).toBe(smee.channel);
  expect(statSync(join(folder, ".env")).mode & 0o777).toBe(0o600);
  expect(readFileSync(join(folder, ".env"), "utf8")).toContain("# A commented line shows the default.");

  await start();
  await server.says("as the App sealwatch (4242)");
  await expectReviewedOnce(openBefore);

  await server.says(`Taking webhooks from ${smee.channel}`);
  const openedAfter = scene.openPull();
  await scene.github.deliver(pullRequestEvent(openedAfter));
  await expectReviewedOnce(openedAfter);
  expect(server.log()).not.toMatch(/WARN|ERROR/);
});

test("on a server: the address of the page takes the webhooks", async () => {
  await start({ NO_SMEE_SETUP: "true", HOST: "127.0.0.1" });
  await press(await register("127.0.0.1"), "Create GitHub App");
  await server.says("restart the server");

  await start({ NODE_ENV: "production", HOST: "127.0.0.1" });
  const pull = scene.openPull();
  expect((await scene.github.deliver(pullRequestEvent(pull))).status).toBe(200);
  await expectReviewedOnce(pull);
});

test("on a laptop that gets no channel, the log says why GitHub will refuse the App", async () => {
  smee.down = true;
  await start();
  await server.says("GitHub must be able to reach it");
  expect(await (await register("localhost")).getByRole("heading").textContent()).toContain("isn't reachable");
});

test("an App that was registered by hand is imported, whatever its secret holds", async () => {
  scene.github.webhookSecret = "it's #1";
  const { APP_ID, PRIVATE_KEY, WEBHOOK_SECRET } = scene.github.env;
  const keyFile = join(temporaryFolder(), "key.pem");
  writeFileSync(keyFile, PRIVATE_KEY.replaceAll("\n", "\r\n"));
  await start();
  const page = await context.newPage();
  await page.goto(`http://localhost:${port}/probot/import`);
  await page.getByLabel("App Id").fill(APP_ID);
  await page.getByLabel("Webhook secret").fill(WEBHOOK_SECRET);
  await page.getByLabel("Private Key").setInputFiles(keyFile);
  await press(page, "Submit");
  await page.waitForURL("**/probot/success");

  await start({ SEALWATCH_SWEEP_SECONDS: "0" });
  await server.says("Taking webhooks from");
  const pull = scene.openPull();
  await scene.github.deliver(pullRequestEvent(pull), { url: smee.channel });
  await expectReviewedOnce(pull);
});
