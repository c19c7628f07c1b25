/**
 * What consumers cost the App, over three pushes to the sample pull request. Each argument is a git repository that is
 * named as a consumer, with `@BRANCH` where that is not `HEAD`:
 *
 *     npm run build && node scripts/node24.js bench/consumers.js ../kafka ../iceberg@main
 */
import { setTimeout as sleep } from "node:timers/promises";
import { startApp } from "../stand-in/app.js";
import { pullRequestEvent, startStandIn } from "../stand-in/index.js";
import { addPallet, PARCEL, shop } from "../stand-in/sample.js";
import { residentMegabytes } from "./memory.js";

const PUSHES = {
  "The first push": addPallet,
  "A push that adds no other variant": { [PARCEL]: `${addPallet[PARCEL]}// A remark.\n` },
  "A push that adds another": {
    [PARCEL]: addPallet[PARCEL].replace(/}\n$/, "record Crate() implements Parcel {}\n}\n"),
  },
};

const github = await startStandIn();
const consumers = process.argv.slice(2).map((argument, at) => {
  const [path, defaultBranch = "HEAD"] = argument.split("@");
  return github.addRepository({ name: `consumer-${at}`, path, defaultBranch, private: false });
});
const config = `consumers: [${consumers.map(({ fullName }) => fullName)}]`;
const pull = github.addRepository({ files: { ...shop, ".github/sealwatch.yml": config } }).openPull({ files: shop });
const app = await startApp(github, { SEALWATCH_RUN_TIMEOUT_SECONDS: "3600", SEALWATCH_REQUEST_TIMEOUT_SECONDS: "600" });

try {
  for (const [name, files] of Object.entries(PUSHES)) {
    pull.push(files);
    const earlier = github.requests.length;
    let megabytes = 0;
    await github.deliver(pullRequestEvent(pull, "synchronize"));
    while (pull.check?.status !== "completed") {
      megabytes = Math.max(megabytes, residentMegabytes(app.child.pid));
      await sleep(200);
    }
    await app.idle();
    const paths = github.requests.slice(earlier).map(({ path }) => `${path}/`);
    const counts = consumers.map(({ fullName }) => paths.filter((path) => path.includes(`/${fullName}/`)).length);
    console.log(`${name}: at most ${Math.round(megabytes)} MB. Requests for each consumer: ${counts.join(" ")}`);
    for (const note of pull.check.output.summary.match(/^> .*/gm) ?? []) console.log(note);
  }
} finally {
  await app.stop();
  await github.close();
}
