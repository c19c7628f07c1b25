import { describe, expect, test } from "@jest/globals";
import { marked } from "marked";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { renderBacklogJson, renderForecastJson } from "../../src/report/json.js";
import { renderBacklogMarkdown, renderForecastMarkdown } from "../../src/report/markdown/impact.js";
import { renderBacklog, renderForecast } from "../../src/report/text/impact.js";
import { change, findingIn, findingOf, listFinding, node, skipped, times } from "./results.js";

describe("a backlog", () => {
  const backlogOf = (findings) => ({ ...change, kind: "backlog", head: "abc", findings, skipped: [] });
  const backlog = backlogOf([
    findingOf({ path: "v1/Postage.java" }),
    findingOf({ path: "v2/Postage.java" }),
    findingIn("Helper", { path: "src/test/java/Helper.java" }),
    listFinding(),
    findingIn("Hushed", { level: "notice", likely: false }),
  ]);

  test("as text gives the place of every copy", () => {
    expect(renderBacklog({ ...backlog, skipped: [skipped] }, defaultConfig, false)).toMatchInlineSnapshot(`
     "shop.Parcel.Pallet (shop/Parcel.java:5)

     warning: Postage.cents compiles, but returns \`0\` for \`Parcel.Pallet\`
      --> v1/Postage.java:8
      --> v2/Postage.java:8

     notice: icons.ts has no entry for \`Pallet\`
      --> web/icons.ts:1
        = why: Names 2 of the 2 others.
        = copy line 3: box: 'Box',

     In test code:

     warning: Helper.inHelper compiles, but returns \`0\` for \`Parcel.Pallet\`
      --> src/test/java/Helper.java:8

     skipped: The file does not parse.
      --> shop/Odd.java:9

     1 quiet notice is left out: \`--all\` shows it.
     4 places still lack \`Parcel.Pallet\`. 1 place could not be judged.
     For a complete result, mend what could not be judged, or list its file under \`exclude\` in the config.
     "
    `);
  });

  test("as Markdown has a task for each place", () => {
    const page = renderBacklogMarkdown(backlog, defaultConfig);
    expect(marked.parse(page).match(/type="checkbox"/g)).toHaveLength(4);
    expect(page).toMatchInlineSnapshot(`
     "**4 places still lack \`Parcel.Pallet\`.** The likeliest come first.

     - [ ] \`Postage.cents\` in \`v1/Postage.java:8\` compiles, but **returns \`0\`** for \`Parcel.Pallet\`
       - [ ] The same in \`v2/Postage.java:8\`
     - [ ] \`web/icons.ts:1\` has no entry for \`Pallet\`<br>Names 2 of the 2 others.<br>Copy line 3: \`box: 'Box',\`

     ### In test code

     - [ ] \`Helper.inHelper\` in \`src/test/java/Helper.java:8\` compiles, but **returns \`0\`** for \`Parcel.Pallet\`

     <sub>From \`sealwatch impact Parcel.Pallet\`. 1 quiet notice is left out: \`--all\` shows it.</sub>
     "
    `);
  });

  test("as Markdown fits an issue and counts the rest, unless all is asked for", () => {
    const long = backlogOf(times(2000, (n) => findingIn(`Site${n}`)));
    const page = renderBacklogMarkdown(long, defaultConfig);
    expect(page.length).toBeLessThan(65_536);
    expect(page).toContain(`the other ${(2000 - page.match(/^- \[ \]/gm).length).toLocaleString("en")} places`);
    expect(renderBacklogMarkdown(long, defaultConfig, true).match(/^- \[ \]/gm)).toHaveLength(2000);
  });

  test("as JSON keeps the quiet notices", () => {
    expect(JSON.parse(renderBacklogJson(backlog))).toMatchObject({
      schemaVersion: 1,
      complete: true,
      type: "shop.Parcel",
      variant: "shop.Parcel.Pallet",
      findings: [true, true, true, true, false].map((likely) => ({ likely })),
    });
  });

  test("says when nothing is left", () => {
    expect(renderBacklog(backlogOf([]), defaultConfig, false)).toContain("No place lacks `Parcel.Pallet`.");
  });
});

describe("a forecast", () => {
  const site = { ...findingOf().site, outcome: { kind: "compile-error" } };
  const forecast = {
    kind: "found",
    head: "abc",
    hierarchy: node(
      "Parcel",
      times(100, (n) => node(`Kind${n}`)),
    ),
    sites: times(40, (line) => ({ path: "A.java", line, site, finding: { rule: "missing-case", level: "notice" } })),
    lists: [
      { path: "a.ts", line: 1, list: listFinding().list, finding: { rule: "unlisted-variant", level: "notice" } },
    ],
    skipped: [],
  };
  const text = (all) => renderForecast(forecast, { colour: false, all });

  test("is cut unless all is asked for", () => {
    expect(text(false)).toMatch(/and 76 more variants.*and 28 more, which `--all` shows/s);
    expect(text(true).match(/A.java:/g)).toHaveLength(40);
    expect(text(true)).toContain("Kind99");
  });

  test("has lists, and claims no compile error for a guess", () => {
    for (const page of [text(false), renderForecastMarkdown(forecast)]) {
      expect(page).toContain("would reach 40 sites and 1 list, and give 41 notices.");
      expect(page).toMatch(/These lists would probably need an entry.*a\.ts:1/s);
      expect(page).not.toContain("compile");
    }
    expect(JSON.parse(renderForecastJson(forecast)).lists).toEqual([
      { path: "a.ts", line: 1, name: "icons.ts", rule: "unlisted-variant", level: "notice" },
    ]);
  });
});
