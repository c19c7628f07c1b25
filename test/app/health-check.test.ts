import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { freePort } from "../../stand-in/app.js";
import { pullRequestEvent } from "../../stand-in/index.js";
import { execute } from "../cli/sealwatch.js";
import { removeTemporaryFolders, temporaryFolder } from "../support/repository.js";
import { serveByHand } from "./support/by-hand.js";
import { openScene, type Scene } from "./support/scene.js";

let scene: Scene;
beforeAll(async () => void (scene = await openScene()));
afterAll(() => scene.close());
afterAll(removeTemporaryFolders);

const [, ...healthCheck] = JSON.parse(/^HEALTHCHECK .*CMD (.*)/m.exec(readFileSync("Dockerfile", "utf8"))![1]!);

test("Docker's health check passes a server that keeps webhooks for an absent Redis, and fails a dead one", async () => {
  const PORT = String(await freePort());
  const variables = { HOST: "127.0.0.1", PORT, REDIS_URL: `redis://127.0.0.1:${await freePort()}` };
  const server = await serveByHand(temporaryFolder(), {
    ...scene.github.env,
    ...variables,
    SEALWATCH_DRAIN_SECONDS: "0",
  });
  const check = async () => (await execute(".", [process.execPath, ...healthCheck], { PORT })).status;
  try {
    const url = `http://127.0.0.1:${PORT}/`;
    expect((await scene.github.deliver(pullRequestEvent(scene.openPull()), { url })).status).toBe(200);
    expect((await fetch(`${url}healthz`)).status).toBe(503);
    expect(await check()).toBe(0);
  } finally {
    await server.stop();
  }
  expect(await check()).toBe(1);
});
