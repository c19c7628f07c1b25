/** `sealwatch-accept` lines, as the App sees them. */
import { describe, expect, test } from "@jest/globals";
import {
  actionEvent,
  describedEvent,
  installationEvent,
  mergeGroupEvent,
  pullRequestEvent,
} from "../../stand-in/index.js";
import {
  addPallet,
  addPalletWithLabel,
  CUSTOMS,
  LABELS,
  PARCEL,
  POSTAGE,
  shop,
  withPalletCase,
} from "../../stand-in/sample.js";
import { annotated, app, github, push, requestsOf, reviewed, runApp } from "./harness.js";

runApp();

const FREE = "sealwatch-accept: Postage.cents free until they are priced";
const RETURNS = "src/main/java/shop/Returns.java";
const returns = shop[POSTAGE].replace("Postage", "Returns");
const edit = (pull, body) => app.send(describedEvent(pull, body));
const verdict = ({ conclusion, output }) => `${conclusion}: ${output.title}`;
const lastLine = ({ output }) => output.summary.trimEnd().split("\n").at(-1);

test("the line that a failing check offers passes it, lasts across a push, and can be taken back", async () => {
  const pull = await reviewed(addPalletWithLabel);
  const [, offered] = /`(sealwatch-accept: .*?)`/.exec(lastLine(pull.check));
  expect(pull.comments[0].body).toContain(offered);
  await edit(pull, `Adds pallets.\r\n\r\n${offered.replace("REASON", "free until they are priced")}\r\n`);
  expect(verdict(pull.check)).toBe("success: 1 notice (1 warning accepted)");
  expect(pull.check.output.summary).toMatch(/### Accepted.*\n\n- `Postage.cents` in .*: free until they are priced\n/);
  expect(annotated(pull.check)).toEqual(["notice Customs.java:5"]);
  expect(pull.comments.map(({ body }) => body).join()).not.toContain("Postage");

  await push(pull, { [POSTAGE]: `// Moved down.\n${shop[POSTAGE]}` });
  expect(pull.check.conclusion).toBe("success");
  await edit(pull, null);
  expect(verdict(pull.check)).toBe("failure: 1 warning and 1 notice");
});

test("it costs no request, and neither does an edit that leaves the lines alone", async () => {
  let pull;
  const plain = await requestsOf(() => reviewed(addPalletWithLabel));
  const accepting = await requestsOf(async () => (pull = await reviewed(addPalletWithLabel, shop, { body: FREE })));
  expect(accepting.length).toBeLessThanOrEqual(plain.length);
  expect(await requestsOf(() => edit(pull, `- [x] Tested\n\n${FREE}`))).toEqual([]);
  expect(await requestsOf(() => app.send(pullRequestEvent(pull, "edited", { changes: { title: {} } })))).toEqual([]);
});

test("an error stays", async () => {
  const { check } = await reviewed(addPallet, shop, { body: "sealwatch-accept: Pallet later" });
  expect(verdict(check)).toBe("failure: 1 error (1 warning and 1 notice accepted)");
  expect(check.output.summary).toContain("does not cover the error in `Labels.title`");
  expect(lastLine(check)).toMatch(/^To pass, mend the error/);
});

test("an incomplete result stays, and says what to do next", async () => {
  const broken = { ...addPallet, [LABELS]: shop[LABELS].replace("};", "]") };
  const { check } = await reviewed(broken, shop, { body: `${FREE}\nsealwatch-accept: Labels.java generated` });
  expect(verdict(check)).toMatch(/^failure: .*1 warning accepted\)?, 1 place skipped/);
  expect(lastLine(check)).toMatch(/^For a complete result/);
});

test("accept-in-description: false turns it off, and the check does not offer it", async () => {
  const files = { ...shop, ".github/sealwatch.yml": "accept-in-description: false" };
  const { check } = await reviewed(addPalletWithLabel, files, { body: FREE });
  expect(check).toMatchObject({ conclusion: "failure", actions: [{ identifier: "accept" }] });
  expect(check.output.summary).toContain("No `sealwatch-accept` line counts here");
  expect(lastLine(check)).toMatch(/^To pass, add the missing case/);
});

test("the button accepts the rest, and a later line does not undo the click", async () => {
  const pull = await reviewed(addPalletWithLabel, { ...shop, [RETURNS]: returns });
  await app.send(actionEvent(pull.repository, pull.check, "accept", "maintainer"));
  await edit(pull, FREE);
  expect(verdict(pull.check)).toMatch(/^success: 1 warning and 1 notice \(1 warning accepted\).* by maintainer$/);
});

test("a read that lags behind the edit does not keep the old verdict", async () => {
  const pull = await reviewed(addPalletWithLabel, shop, { body: FREE });
  pull.staleReads = [pull.toJSON()];
  await edit(pull, "");
  expect(pull.check.conclusion).toBe("failure");
});

test("a sweep makes up for an edit whose webhook was lost", async () => {
  const pull = await reviewed(addPalletWithLabel, shop, { body: FREE });
  const sweep = () => app.send(installationEvent([pull.repository]));
  expect((await requestsOf(sweep)).filter(({ path }) => path.includes("/compare/"))).toEqual([]);
  describedEvent(pull, "");
  await sweep();
  expect(pull.check.conclusion).toBe("failure");
});

describe("in a merge queue", () => {
  const pallet = { [PARCEL]: addPallet[PARCEL] };
  const files = { [PARCEL]: shop[PARCEL], [POSTAGE]: shop[POSTAGE] };

  /** The check of the last entry. Each is a change and its pull request's description. */
  async function lastOf(base, ...entries) {
    const repository = github.addRepository({ files: base, installationId: github.nextId() });
    const enqueue = (ahead, [files, body]) => repository.enqueue(repository.openPull({ files, body }), files, ahead);
    const last = entries.reduce(enqueue, undefined);
    await app.send(mergeGroupEvent(repository, last));
    return repository.checkOn(last.headSha);
  }

  test("an entry has its pull request's lines", async () => {
    expect(verdict(await lastOf(files, [pallet, FREE]))).toBe("success: 1 warning accepted");
    expect(lastLine(await lastOf(files, [pallet, ""]))).toMatch(/sealwatch-accept: Postage.cents.*queue it again\.$/);
  });

  test("so has an entry ahead, which cannot borrow those of one behind it", async () => {
    const notes = { "NOTES.md": "Notes" };
    expect((await lastOf(files, [pallet, FREE], [notes, ""])).conclusion).toBe("success");
    const held = await lastOf(files, [pallet, ""], [notes, FREE]);
    expect(verdict(held)).toMatch(/^failure: Fails for #1/);
    expect(lastLine(held)).toMatch(/^To pass, queue this pull request again/);
  });

  test("an entry that mends the one ahead may accept what the two of them give together", async () => {
    const mendAndGrow = {
      [PARCEL]: pallet[PARCEL].replace(/}\n$/, "    record Sack() implements Parcel {}\n}\n"),
      [POSTAGE]: withPalletCase(shop[POSTAGE], "9000"),
    };
    const check = await lastOf(files, [pallet, ""], [mendAndGrow, "sealwatch-accept: Sack free"]);
    expect(verdict(check)).toBe("success: 1 notice accepted");
  });

  test("a variant's name covers a new switch behind the entry that adds it", async () => {
    const base = { [PARCEL]: shop[PARCEL], [CUSTOMS]: shop[CUSTOMS] };
    const check = await lastOf(base, [pallet, ""], [{ [RETURNS]: returns }, "sealwatch-accept: Parcel.Pallet free"]);
    expect(verdict(check)).toBe("success: 1 warning accepted");
  });
});
