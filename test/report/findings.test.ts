/** What every format for people says of one finding. */
import { describe, expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { renderMarkdown, renderSiteComment } from "../../src/report/markdown/index.js";
import { renderText } from "../../src/report/text/result.js";
import { renderWorkflowCommands } from "../../src/report/workflow-commands.js";
import { findingIn, findingOf, listFinding, resultOf, times } from "./results.js";

const text = (result, config) => renderText(result, config, { scope: "Compared.", colour: false });
const filler = times(20, (n) => findingIn(`Filler${n}`, { level: "notice" }));

describe.each(
  Object.entries({
    text,
    "wide text": (result, config) => text({ ...result, findings: [...result.findings, ...filler] }, config),
    markdown: renderMarkdown,
    "workflow commands": renderWorkflowCommands,
  }),
)("%s", (_, format) => {
  const render = (finding, config = {}) => format(resultOf({ findings: [finding] }), { ...defaultConfig, ...config });
  const withSibling = (text) =>
    listFinding({ list: { ...listFinding().list, sibling: { line: 4, text, variant: "Box" } } });

  test("gives the evidence", () => {
    expect(render(findingOf({ evidence: [{ kind: "share", text: "Names 2 of the 2 others." }] }))).toContain(
      "Names 2 of the 2 others.",
    );
  });

  test("counts a quiet notice, and shows it on request or when it fails the gate", () => {
    const quiet = findingIn("Hushed", { level: "notice", likely: false });
    expect(render(quiet)).toMatch(/1 quiet notice is left out: .*--all/);
    expect(render(quiet)).not.toContain("Hushed");
    for (const config of [{ notices: "all" }, { failOn: "notice" }]) {
      expect(render(quiet, config)).toContain("Hushed");
      expect(render(quiet, config)).not.toContain("left out");
    }
  });

  test("never says of a guess that it will not compile", () => {
    const site = { ...findingOf().site, outcome: { kind: "compile-error" }, catchAllLine: undefined };
    const message = "This switch seems to have no case for `Parcel.Pallet`.";
    const page = render(findingOf({ rule: "missing-case", level: "notice", site, message }));
    expect(page).toContain("seems to have no case for `Parcel.Pallet`");
    expect(page).not.toContain("compile");
  });

  test("gives the notes", () => {
    expect(format(resultOf({ notes: ["No file is left."] }), defaultConfig)).toContain("No file is left.");
  });

  test("gives a list's line to copy", () => {
    expect(render(listFinding())).toContain("box: 'Box',");
  });

  test("cuts a very long line around the entry to copy", () => {
    const page = render(withSibling(`${"a,".repeat(200_000)}box: 'Box',${"z,".repeat(200_000)}`));
    expect(page).toMatch(/…[a,]+box: 'Box',[z,]+…/);
    expect(page.length).toBeLessThan(6000);
  });

  test.each(["::error::x", "x\n::error::x\r", "\x1b[2J\x9b\u202e"])("lets nothing obey the line %j", (line) => {
    const page = render(withSibling(line));
    expect(page).not.toMatch(/^\s*::error/m);
    expect(page.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  });
});

test("text holds no command in the older syntax of GitHub's runner", () => {
  const finding = listFinding({ excerpt: [{ line: 1, text: "# ##[error]x" }] });
  expect(text(resultOf({ findings: [finding] }), defaultConfig)).toContain("# ##\\u005berror]x");
});

test("a list has a code frame with its line to copy", () => {
  expect(text(resultOf({ findings: [listFinding()] }), defaultConfig)).toMatchInlineSnapshot(`
   "Compared.
   \`Parcel\` gains \`Pallet\`, and 1 place lacks it. (shop/Parcel.java:5)

   notice[unlisted-variant]: This list has no entry for \`Pallet\`.
    --> web/icons.ts:1:14
     |
   1 | export const ICONS = {
     |              ^^^^^
     :
   3 |   box: 'Box',
     |   ----------- copy the entry for \`Box\`
     = why: Names 2 of the 2 others.
     = note: \`Parcel\` gains \`Pallet\` at shop/Parcel.java:5

   Passed: 1 notice. \`fail-on\` is \`warning\`.
   "
  `);
});

test("a list's own comment has its evidence, its line to copy and the way to silence it", () => {
  expect(renderSiteComment(listFinding(), false)).toMatchInlineSnapshot(`
   "ℹ️ **notice** (unlisted-variant): This list has no entry for \`Pallet\`.

   Names 2 of the 2 others.

   Copy line 3: \`box: 'Box',\`

   <sub>Where a list is right as it is, put a \`sealwatch-ignore\` comment above it.</sub>"
  `);
});
