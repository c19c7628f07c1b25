import { describe, expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff, impact } from "../../src/analysis/index.js";
import { renderForecastJson } from "../../src/report/json.js";
import { renderForecast } from "../../src/report/text/impact.js";
import { snapshotOf } from "../engine/snapshots.js";
import { BY_NAME, READING, reading, SWELL, swell } from "./sample.js";

const BEFORE = "GLASSY, SLIGHT, ROUGH, HIGH";

function trees(after, fields?, more = {}) {
  const common = { [READING]: reading(fields), ...more };
  return [BEFORE, after].map((constants) => snapshotOf({ ...common, [SWELL]: swell(constants) }));
}

async function wordsOf(after, fields?) {
  const [{ message, evidence }] = (await diff(...trees(after, fields))).findings;
  return [message, ...evidence.map(({ text }) => text)];
}

describe("a finding says what an old row will do, and gives the ways out", () => {
  test("for a constant in the middle", async () => {
    expect(await wordsOf("GLASSY, SLIGHT, MODERATE, ROUGH, HIGH")).toEqual([
      "`Swell` is stored by ordinal in `Reading.swell`, and `ROUGH` and `HIGH` have moved. Put `MODERATE` last, or add a migration for the old rows.",
      "In `Reading.swell`, an ordinal by default, `2` was `ROUGH`, and is now `MODERATE`.",
      "A migration could start from `UPDATE reading SET swell = swell + 1 WHERE swell BETWEEN 2 AND 3`.",
    ]);
  });

  test("for a reorder", async () => {
    expect(await wordsOf("GLASSY, SLIGHT, HIGH, ROUGH", '@Enumerated @Column(name = "sw") Swell swell;')).toEqual([
      expect.stringContaining("Keep the old order, or"),
      "In `Reading.swell`, `2` was `ROUGH`, and is now `HIGH`.",
      "A migration could start from `UPDATE reading SET sw = CASE sw WHEN 2 THEN 3 WHEN 3 THEN 2 ELSE sw END`.",
    ]);
  });

  test.each([
    ["GLASSY, SLIGHT, MODERATE, CHOPPY, HIGH"],
    ["GLASSY, RIPPLED, SLIGHT, CHOPPY, HIGH"],
    ["RIPPLED, GLASSY, SLIGHT, HIGH, ROUGH"],
  ])("for %s, where no one step puts the ordinals back", async (after) => {
    expect((await wordsOf(after))[0]).toContain("Keep each old constant in its place and put new ones last, or");
  });

  test("for a last ordinal that is cut off", async () => {
    expect(await wordsOf("GLASSY, SLIGHT, ROUGH")).toEqual([
      expect.stringContaining("`HIGH` is gone. Keep `HIGH` in place as `@Deprecated`, or"),
      expect.stringContaining("`3` was `HIGH`, and will fail to load."),
      expect.stringContaining("SET swell = … WHERE swell = 3`"),
    ]);
  });

  test("for a rename", async () => {
    expect(await wordsOf("GLASSY, SLIGHT, ROUGH, VERY_HIGH", BY_NAME)).toEqual([
      "`Swell` is stored by name in `Reading.swell`, and `HIGH` is gone. Keep the old name, or add a migration for the old rows.",
      'A row with `HIGH` in `Reading.swell` will fail to load: "No enum constant".',
      "A migration could start from `UPDATE reading SET swell = 'VERY_HIGH' WHERE swell = 'HIGH'`.",
    ]);
  });

  test("without pasting an odd name into the statement", async () => {
    const words = await wordsOf("GLASSY, SLIGHT, ROUGH", '@Column(name = "a=1;DROP") Swell swell;');
    expect(words.at(-1)).toContain("UPDATE reading SET … = … WHERE … = 3");
  });
});

test("the evidence points at each mapping, in Java or in XML", async () => {
  const xml = `<hibernate-mapping>\r\n<class name="sea.Log">\r\n<property name="worst">
    <type name="org.hibernate.type.EnumType"><param name="enumClass">sea.Swell</param></type>
    </property></class></hibernate-mapping>`;
  const [finding] = (await diff(...trees("HIGH, ROUGH, SLIGHT, GLASSY", undefined, { "z/Log.hbm.xml": xml }))).findings;
  expect(finding.message).toContain("`Reading.swell` and 1 more column,");
  expect(finding.evidence.filter(({ kind }) => kind === "stored")).toMatchObject([
    { path: READING, line: 6 },
    { path: "z/Log.hbm.xml", line: 3 },
  ]);
});

test("a file that does not parse stores nothing, and makes nothing incomplete", async () => {
  const broken = {
    "src/main/java/sea/Log.java": "package sea; @jakarta.persistence.Entity class Log { Swell swell",
    "Log.hbm.xml": "<hibernate-mapping><class",
  };
  const [base, head] = trees("HIGH, ROUGH, SLIGHT, GLASSY", undefined, broken);
  expect(await diff(base, head)).toMatchObject({ complete: true, findings: [{ rule: "stored-value", likely: true }] });
});

test("a migration that is made to be slow to read is no excuse", async () => {
  const [base] = trees(BEFORE);
  const sql = `${"update x ".repeat(5_000)}${"a.".repeat(20_000)} /* ${"'".repeat(9_999)}`;
  const head = trees("HIGH, ROUGH, SLIGHT, GLASSY", undefined, { "V2.sql": sql, "db/migration/a.yaml": "&a [*a]" })[1];
  expect((await diff(base, head)).findings).toMatchObject([{ likely: true }]);
});

test.each([
  [{ rules: { "stored-value": "off" } }],
  [{ enums: false }],
  [{ ignoreTypes: ["sea.Swell"] }],
  [{ exclude: [SWELL] }],
])("%j turns the rule off, and no entity is read", async (config) => {
  const [base, head] = trees("HIGH, ROUGH, SLIGHT, GLASSY");
  expect((await diff(base, head, { config: { ...defaultConfig, ...config } })).findings).toEqual([]);
  expect(head.reads).not.toContain(READING);
});

test("a change that only appends reads no more than it does without the rule", async () => {
  const readsWith = async (rules) => {
    const both = trees(`${BEFORE}, PHENOMENAL`, undefined, { "Log.hbm.xml": "<hibernate-mapping/>" });
    await diff(...both, { config: { ...defaultConfig, otherFiles: false, rules } });
    return both.map(({ reads }) => [...reads].sort());
  };
  expect(await readsWith({})).toEqual(await readsWith({ "stored-value": "off" }));
});

test("a field of a mapped superclass is a column of each table", async () => {
  const more = {
    "src/main/java/sea/Logs.java": `package sea; import jakarta.persistence.*;
      @MappedSuperclass class Log { Swell worst; }
      @Entity class DayLog extends Log {}
      @Entity @AttributeOverride(name = "worst", column = @Column(name = "peak")) class NightLog extends Log {}`,
  };
  const [base, head] = trees("HIGH, ROUGH, SLIGHT, GLASSY", "", more);
  expect((await impact(base, "Swell")).stored).toMatchObject([
    { table: "day_log", column: "worst" },
    { table: "night_log", column: "peak" },
  ]);
  const [{ message, evidence }] = (await diff(base, head)).findings;
  expect(message).toContain("`Log.worst` and 1 more column,");
  expect(evidence.map(({ kind }) => kind)).toEqual(["stored", "help"]);
});

test("impact says where and how an enum is stored", async () => {
  const fields = 'Swell swell;\n@Enumerated(EnumType.STRING) @Column(name = "worst") Swell worstSwell;';
  const forecast = await impact(trees(BEFORE, fields)[0], "Swell");
  expect(JSON.parse(renderForecastJson(forecast)).stored).toEqual([
    { path: READING, line: 6, entity: "sea.Reading", field: "swell", by: "ordinal", table: "reading", column: "swell" },
    {
      path: READING,
      line: 7,
      entity: "sea.Reading",
      field: "worstSwell",
      by: "name",
      table: "reading",
      column: "worst",
    },
  ]);
  expect(renderForecast(forecast, { colour: false, all: false })).toContain(
    "These store its ordinal, so a new constant must come last\n  Reading.swell is stored in `reading.swell`\n",
  );
});

test("a break of old rows comes before the other notices", async () => {
  const flags = `package sea;
class Flags { Object all = java.util.Map.of(Swell.GLASSY, 0, Swell.SLIGHT, 1, Swell.ROUGH, 2, Swell.HIGH, 3); }`;
  const more = { [SWELL.replace("Swell", "Flags")]: flags };
  const { findings } = await diff(...trees("GLASSY, SLIGHT, MODERATE, ROUGH, HIGH", undefined, more));
  expect(findings.map(({ rule, likely }) => [rule, likely])).toEqual([
    ["stored-value", true],
    ["unlisted-variant", true],
  ]);
});
