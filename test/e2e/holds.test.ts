/** Checks that fail for another pull request's sake. */
import { describe, expect, test } from "@jest/globals";
import { actionEvent, mergeGroupEvent, pullRequestEvent } from "../../stand-in/index.js";
import { addPallet, addPalletWithLabel, LABELS, PARCEL, POSTAGE, shop, withPalletCase } from "../../stand-in/sample.js";
import { until } from "../app/support/wait.js";
import { app, github, openPull, runApp } from "./harness.js";

runApp();

const pallet = { [PARCEL]: addPallet[PARCEL] };
const notes = (text = "Notes") => ({ "NOTES.md": text });

describe("two pull requests with one head", () => {
  /** Only `main` has a site, so the pull request into `next` passes by itself. */
  function twins(site = LABELS, flags = {}, config = {}) {
    const failing = openPull(pallet, { [PARCEL]: shop[PARCEL], ...config });
    const { repository } = failing;
    repository.commit("next", notes());
    repository.commit("main", { [site]: shop[site] });
    return { repository, failing, passing: repository.openPull({ head: failing.head, base: "next", ...flags }) };
  }
  const open = async (...pulls) => {
    for (const pull of pulls) await app.send(pullRequestEvent(pull));
  };
  const conclusions = ({ checkRuns }) => checkRuns.map(({ conclusion }) => conclusion);

  test("the one that passes later fails too, and names the other", async () => {
    const { failing, passing } = twins();
    await open(failing, passing, passing);
    expect(conclusions(passing)).toEqual(["failure", "failure"]);
    expect(passing.check.output.title).toBe("Fails for #1, which has the same head commit");
    expect(passing.check.output.summary).toContain(`/runs/${failing.checkRuns[0].id})`);
    expect(passing.check.output.summary).toMatch(/1 error.*By itself.*Passes/s);
  });

  test("so does one whose run was under way, and began later", async () => {
    const { failing, passing } = twins();
    const slow = github.fault(/compare/, { hold: true });
    await github.deliver(pullRequestEvent(failing));
    await slow.reached;
    await github.deliver(pullRequestEvent(passing));
    await until(() => passing.check.conclusion === "success");
    slow.release();
    await app.idle();
    expect(new Set(conclusions(passing))).toEqual(new Set(["failure"]));
  });

  test("a draft that is skipped does not pass the commit", async () => {
    const { failing, passing } = twins(LABELS, { draft: true }, { ".github/sealwatch.yml": "drafts: false" });
    await open(failing, passing);
    expect(passing.check.conclusion).toBe("failure");
  });

  test("closing the one that fails frees the other, even if its own run came last", async () => {
    const { failing, passing } = twins();
    await open(passing, failing);
    expect(passing.check.conclusion).toBe("failure");
    failing.state = "closed";
    await app.send(pullRequestEvent(failing, "closed"));
    expect(passing.check).toMatchObject({ conclusion: "success", external_id: "2" });
  });

  test("so does accepting it", async () => {
    const { repository, failing, passing } = twins(POSTAGE);
    await open(failing, passing);
    await app.send(actionEvent(repository, failing.checkRuns[0], "accept", "maintainer"));
    expect(passing.check.conclusion).toBe("success");
    expect(passing.checkRuns.findLast((run) => run.external_id === "2").conclusion).toBe("success");
  });
});

describe("a merge queue", () => {
  /** One pull request and one entry for each change, in order. Each pull request forks from `main`. */
  function queueOf(files, ...changes) {
    const repository = github.addRepository({ files, installationId: github.nextId() });
    const entries = [];
    for (const change of changes) {
      entries.push(repository.enqueue(repository.openPull({ files: change }), change, entries.at(-1)));
    }
    async function checkOf(index) {
      await app.send(mergeGroupEvent(repository, entries[index]));
      const { conclusion, output } = repository.checkOn(entries[index].headSha);
      return `${conclusion}: ${output.title}`;
    }
    return { repository, checkOf };
  }
  const heldBy = (number) => `failure: Fails for #${number}, which is ahead in the merge queue`;
  const PASSES = expect.stringMatching(/^success/);
  const onlyParcel = { [PARCEL]: shop[PARCEL] };
  const postage = { [POSTAGE]: shop[POSTAGE] };

  test("fails every entry behind one that fails", async () => {
    const { checkOf } = queueOf(shop, notes(), addPallet, notes("More"), notes("Yet more"));
    expect([await checkOf(0), await checkOf(1), await checkOf(2), await checkOf(3)]).toEqual([
      PASSES,
      "failure: 1 error, 1 warning and 1 notice",
      heldBy(2),
      heldBy(2),
    ]);
  });

  test("does so before the entries ahead have a check, for a warning that only they show one by one", async () => {
    expect(await queueOf(onlyParcel, postage, pallet, notes()).checkOf(2)).toBe(heldBy(2));
  });

  test("counts entries that it cannot tell apart as one", async () => {
    github.fault(/matching-refs/, { status: 404 });
    expect(await queueOf(shop, addPallet, notes(), notes("More")).checkOf(2)).toMatch(/^failure: Fails for an entry/);
  });

  test("warns of a new switch behind the entry that adds a variant", async () => {
    expect(await queueOf(onlyParcel, pallet, postage).checkOf(1)).toBe("failure: 1 warning");
  });

  test("passes an entry that mends the one ahead", async () => {
    const mend = { [POSTAGE]: withPalletCase(shop[POSTAGE], "9000") };
    const { checkOf } = queueOf({ ...onlyParcel, ...postage }, pallet, mend);
    expect([await checkOf(0), await checkOf(1)]).toEqual(["failure: 1 warning", PASSES]);
  });

  test("passes an entry behind one whose pull request was accepted", async () => {
    const { repository, checkOf } = queueOf(shop, addPalletWithLabel, notes());
    const [accepted] = repository.pulls;
    await app.send(pullRequestEvent(accepted));
    await app.send(actionEvent(repository, accepted.check, "accept", "maintainer"));
    expect(await checkOf(1)).toEqual(PASSES);
  });
});
