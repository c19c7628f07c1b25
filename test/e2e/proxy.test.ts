/** The App, the Action and `pr` behind a company's proxy. The proxy and GitHub are both on loopback. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, describe, expect, test } from "@jest/globals";
import { freePort, startApp } from "../../stand-in/app.js";
import { pullRequestEvent, startStandIn } from "../../stand-in/index.js";
import { startProxy } from "../../stand-in/proxy.js";
import { codeFor } from "../../stand-in/routes/setup.js";
import { startSmee } from "../../stand-in/smee.js";
import { runAction } from "../action/runner.js";
import { serveByHand } from "../app/support/by-hand.js";
import { until } from "../app/support/wait.js";
import { addPallet, execute, sealwatch, shopFiles } from "../cli/sealwatch.js";
import { removeTemporaryFolders, temporaryFolder } from "../support/repository.js";
import { times } from "./harness.js";

let github, proxy;
afterEach(() => Promise.all([proxy.close(), github.close()]));
afterAll(removeTemporaryFolders);

const UNSET = Object.fromEntries(
  ["http_proxy", "https_proxy", "no_proxy"].flatMap((name) => [name, name.toUpperCase()]).map((name) => [name, ""]),
);

/** Enough files for the archive, whose redirect must go through the proxy too. */
async function openPull(protocol = "https", credentials?) {
  github = await startStandIn({ protocol });
  proxy = await startProxy(github, credentials);
  const files = { ...shopFiles, ...times(30, (n) => [`C${n}.java`, `class C${n} {}\n`]) };
  return github.addRepository({ files }).openPull({ files: addPallet });
}

const variables = (env) => ({ ...UNSET, NODE_EXTRA_CA_CERTS: github.certificateFile, ...env });

function pr({ repository, number }, env) {
  const settings = { GITHUB_API_URL: github.apiUrl, GITHUB_TOKEN: github.token("alice"), ...variables(env) };
  return sealwatch(".", ["pr", `${repository.fullName}#${number}`], settings);
}

function expectOnlyProxied() {
  expect(proxy.connections().direct).toBe(0);
  expect(github.requests.map(({ path }) => path)).toContainEqual(expect.stringContaining("/codeload/"));
}

describe("https_proxy takes every request", () => {
  test("of the App", async () => {
    const pull = await openPull();
    const app = await startApp(github, { https_proxy: `http://${proxy.host}` });
    await app.send(pullRequestEvent(pull)).finally(() => app.stop());
    expect([pull.check.conclusion, pull.reviews.length]).toEqual(["failure", 1]);
    expect(app.log()).toContain("Signed in");
    expectOnlyProxied();
  });

  test("of the app function in a Probot of the user's own", async () => {
    const pull = await openPull();
    const script = `
      import { createProbot } from "probot";
      import sealwatch from "sealwatch";
      const probot = createProbot();
      await probot.load(sealwatch);
      await probot.receive({ id: "1", ...${JSON.stringify(pullRequestEvent(pull))} });`;
    const env = {
      ...github.env,
      ...variables({ https_proxy: proxy.host }),
      REDIS_URL: "",
      SEALWATCH_SWEEP_SECONDS: "0",
    };
    await execute(".", [process.execPath, "--input-type=module", "--eval", script], env);
    expect(pull.check.conclusion).toBe("failure");
    expectOnlyProxied();
  });

  test("of the setup page, also when it stands in .env", async () => {
    await openPull();
    const [folder, PORT] = [temporaryFolder(), String(await freePort())];
    writeFileSync(join(folder, ".env"), `https_proxy=http://${proxy.host}\n`);
    const { GHE_HOST, NODE_EXTRA_CA_CERTS } = github.env;
    const server = await serveByHand(folder, {
      GHE_HOST,
      NODE_EXTRA_CA_CERTS,
      HOST: "127.0.0.1",
      PORT,
      NO_SMEE_SETUP: "true",
    });
    const code = codeFor({ hook_attributes: {} });
    await fetch(`http://127.0.0.1:${PORT}/probot/setup?code=${code}`, { redirect: "manual" }).finally(server.stop);
    expect(readFileSync(join(folder, ".env"), "utf8")).toContain("APP_ID=4242");
    expect(proxy.connections()).toEqual({ proxied: 1, direct: 0 });
  });

  test("of the Action", async () => {
    const event = pullRequestEvent(await openPull());
    const { outputs } = await runAction(github, event, { env: variables({ https_proxy: `http://${proxy.host}` }) });
    expect(outputs.verdict).toBe("fail");
    expectOnlyProxied();
  });

  test("of `pr`, also in capitals, with a password and no scheme", async () => {
    const pull = await openPull("https", "ann:p@ss");
    expect(await pr(pull, { HTTPS_PROXY: `ann:p%40ss@${proxy.host}` })).toMatchObject({ status: 1 });
    expectOnlyProxied();
  });
});

test("http_proxy is for a server without TLS", async () => {
  expect(await pr(await openPull("http"), { http_proxy: `http://${proxy.host}` })).toMatchObject({ status: 1 });
  expectOnlyProxied();
});

test("a relayed webhook goes straight to the App's own server", async () => {
  const [pull, smee] = [await openPull("http"), await startSmee()];
  const env = { http_proxy: proxy.host, no_proxy: new URL(smee.url).host, WEBHOOK_PROXY_URL: smee.channel };
  const app = await startApp(github, env);
  try {
    await until(() => app.log().includes("Taking webhooks from"));
    await github.deliver(pullRequestEvent(pull), { url: smee.channel });
    await until(() => pull.check?.conclusion);
  } finally {
    await app.stop();
    smee.close();
  }
  expectOnlyProxied();
});

test("no_proxy exempts a host", async () => {
  const pull = await openPull();
  const { status } = await pr(pull, { https_proxy: `http://${proxy.host}`, no_proxy: ".invalid, 127.0.0.1" });
  expect([status, proxy.connections().proxied]).toEqual([1, 0]);
});

test.each([
  ["a wrong password", (host) => `http://ann:secret@${host}`, /Proxy response \(407\)/],
  ["a value that is no URL", (host) => `http://ann:secret@${host}:x`, /^sealwatch: https_proxy must be a URL/],
])("%s is named as the cause, and is not quoted", async (_, url, cause) => {
  const pull = await openPull("https", "ann:right");
  const { status, stderr } = await pr(pull, { https_proxy: url(proxy.host) });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(cause) });
  expect([stderr.includes("secret"), github.requests]).toEqual([false, []]);
});
