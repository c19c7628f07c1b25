import { startApp } from "../stand-in/app.js";
import { pullRequestEvent, startStandIn } from "../stand-in/index.js";
import { addPallet, billing, shop } from "../stand-in/sample.js";

/** The front end's copy of the variants, which the pull request forgets too. */
const frontEnd = {
  "web/src/parcel.ts": `export const PARCEL_ICONS = {
  letter: "envelope",
  tube: "scroll",
  box: "package",
};
`,
};

const CONFIG = ".github/sealwatch.yml";

/** Sends the sample pull request through the real App, and gives what the stand-in for GitHub then holds. */
export async function reviewSample(say = () => {}) {
  const github = await startStandIn();
  try {
    github.addRepository({ name: "billing", files: { ...billing, [CONFIG]: "share-with: [acme/shop]\n" } });
    const files = { ...shop, ...frontEnd, [CONFIG]: "consumers: [acme/billing]\n" };
    const pull = github.addRepository({ name: "shop", files }).openPull({ files: addPallet });
    say(`A stand-in for GitHub serves acme/shop, and acme/billing which uses it, at ${github.url}.`);
    const app = await startApp(github);
    say(`\`sealwatch serve\` listens at ${app.url}, and gets a signed webhook for pull request 1.`);
    await app.send(pullRequestEvent(pull)).finally(app.stop);
    const { reviews, comments, check } = pull;
    if (reviews.length === 0) throw new Error(`The App posted no review.\n${check?.output?.summary ?? app.log()}`);
    return { files: await pull.files(), review: reviews[0], comments, check, requests: github.requests.length };
  } finally {
    await github.close();
  }
}
