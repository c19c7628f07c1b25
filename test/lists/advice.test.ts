import { describe, expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff } from "../../src/analysis/index.js";
import { quotable } from "../../src/analysis/lists/quotable.js";
import { adviceLine, adviceOn } from "../../src/report/advice.js";
import { renderMarkdown } from "../../src/report/markdown/index.js";
import { addingSurge } from "./trees.js";

const java = (body) => ({ "sea/Table.java": `package sea;\nclass Table {\n  static {\n${body}\n  }\n}\n` });
const each = (entry) => ["EBB", "FLOOD", "SLACK"].map(entry).join("\n");
const SQL = "CREATE TYPE tide AS ENUM (\n  'EBB',\n  'FLOOD',\n  'SLACK'\n);\n";

test.each([
  ["a run of calls", java(each((it) => `map.put(Tide.${it}, 1);`)), "copy line 6: map.put(Tide.SLACK, 1);"],
  [
    "a list on one line",
    java("all = List.of(Tide.EBB, Tide.FLOOD, Tide.SLACK);"),
    "extend line 4: all = List.of(Tide.EBB, Tide.FLOOD, Tide.SLACK);",
  ],
  ["a call that goes on", java(each((it) => `map.put(Tide.${it},\n  1);`)), "follow the entry for `SLACK` on line 8"],
  [
    "an argument on a line of its own",
    java(each((it) => `map.put(\n  Tide.${it},\n  1);`)),
    "follow the entry for `SLACK` on line 11",
  ],
  ["a migration", { "db/V3__tides.sql": SQL }, "write a new migration, as this one may have been applied"],
  ["a schema that is kept up to date", { "db/schema.sql": SQL }, "copy line 4: 'SLACK'"],
])("says how to add to %s", async (_, files, expected) => {
  const { findings } = await diff(...addingSurge(files));
  expect(findings.map((finding) => adviceLine(adviceOn(finding)))).toEqual([expected]);
});

describe("outside source code", () => {
  test("a result holds the key and not its value", async () => {
    const secrets = each((it) => `tide.${it.toLowerCase()}=sk_live_${it.length}`);
    const result = await diff(...addingSurge({ "src/main/resources/pay.properties": secrets }));
    expect(JSON.stringify(result)).not.toContain("sk_live");
    expect(renderMarkdown(result, { ...defaultConfig, notices: "all" })).toContain("Copy line 3: `tide.slack=…`");
  });

  test.each([
    ["a.properties", "pay.card.key = s3cret words", "pay.card.key = …"],
    ["a.properties", "pay.card.key s3cret", "pay.card.key …"],
    ["a.properties", "kinds=CARD,s3cret,CASH", "kinds=CARD,…,CASH"],
    [".env", 'export CARD_KEY="p@$$:w0rd=card-1"', 'export CARD_KEY="…"'],
    ["a.yml", "  card: https://me:s3cret@host/ # s3cret", "  card: …"],
    ["a.yml", "  - card", "  - card"],
    ["a.json", '  "card": { "token": "s3cret" },', '  "card": { "…" },'],
    ["a.csv", "s3cret,CARD,s3cret", "…,CARD,…"],
    ["a.md", "| `CARD` | s3cret |", "| `CARD` | … |"],
    ["a.sql", "INSERT INTO k VALUES ('CARD', 's3cret', 1234); -- s3cret", "INSERT INTO k VALUES ('CARD', '…', …); …"],
    ["a.xml", '<entry key="pay.card" value="s3cret">s3cret</entry>', '<entry key="pay.card" value="…">…</entry>'],
    ["a.xsd", '  <xs:enumeration value="CARD"/>', '  <xs:enumeration value="CARD"/>'],
    ["META-INF/services/pay.Method", "pay.methods.Card", "pay.methods.Card"],
  ])("in %s, %j is quoted as %j", (path, line, expected) => {
    expect(quotable(path, line, ["CARD", "CASH"])).toBe(expected);
  });
});
