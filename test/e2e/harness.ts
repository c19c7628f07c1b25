import { afterAll, afterEach, beforeAll, expect } from "@jest/globals";
import { startApp } from "../../stand-in/app.js";
import { pullRequestEvent, startStandIn } from "../../stand-in/index.js";
import { violations } from "../../stand-in/openapi.js";
import { addPallet, shop } from "../../stand-in/sample.js";

export let github;
export let app;

/** One built App and one stand-in for a file's tests. Every request of every test must fit GitHub's description. */
export function runApp() {
  beforeAll(async () => {
    github = await startStandIn();
    app = await startApp(github);
  });
  afterEach(() => {
    github.faults.length = 0;
    github.maxTreeEntries = 100_000;
    expect(violations(github.requests.splice(0))).toEqual([]);
  });
  afterAll(async () => {
    await app?.stop();
    await github?.close();
  });
}

/** A new repository in an installation of its own, so that no test finds another's files in a cache. */
export function openPull(change = addPallet, files = shop, flags = {}) {
  return github.addRepository({ files, installationId: github.nextId() }).openPull({ files: change, ...flags });
}

/** A pull request that the App has reviewed once. */
export async function reviewed(...parameters) {
  const pull = openPull(...parameters);
  await app.send(pullRequestEvent(pull));
  return pull;
}

export async function push(pull, files, options) {
  pull.push(files, options);
  await app.send(pullRequestEvent(pull, "synchronize"));
}

export async function requestsOf(action) {
  const start = github.requests.length;
  await action();
  return github.requests.slice(start);
}

export function commentOn(pull, path) {
  return pull.comments.find((comment) => comment.path === path && comment.user.type === "Bot");
}

/** "failure Labels.java:5" for each annotation. */
export function annotated({ annotations }) {
  return annotations.map((it) => `${it.annotation_level} ${it.path.split("/").at(-1)}:${it.start_line}`);
}

export function times(count, entry) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));
}
