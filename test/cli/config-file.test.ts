import { expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { configJsonSchema } from "../../src/analysis/config/schema.js";
import { CONFIG_PATH, ConfigError, mergeLayers, parseConfig, parseLayer } from "../../src/analysis/config/file.js";
import { matcher } from "../../src/analysis/config/globs.js";
import { defaultConfig } from "../../src/analysis/contract/config.js";

const parse = (text) => parseConfig(Buffer.from(text));

const everyKey = `fail-on: error
comment-on: never
on-incomplete: neutral
include: ["café/**"]
exclude: []
ignore-types:
  - shop.internal.*
rules:
  seal-opened: off
enums: false
chains: false
drafts: false
notices: all
open-hierarchies: false
other-files: false
accept-in-description: false
consumers: [acme/billing]
share-with: acme/core
`;

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(everyKey)],
  ["a byte-order mark", Buffer.from(`\uFEFF${everyKey}`)],
  ["CRLF", Buffer.from(everyKey.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(everyKey.replaceAll("\n", "\r"))],
  ["Latin-1", Buffer.from(everyKey, "latin1")],
  ["UTF-16LE", utf16(`\uFEFF${everyKey}`)],
  ["UTF-16BE", utf16(`\uFEFF${everyKey}`).swap16()],
  ["UTF-16 with no mark", utf16(everyKey)],
])("reads every key from a file saved with %s", (_, bytes) => {
  expect(parseConfig(bytes)).toEqual({
    failOn: "error",
    commentOn: "never",
    onIncomplete: "neutral",
    include: ["café/**"],
    exclude: [],
    ignoreTypes: ["shop.internal.*"],
    rules: { "seal-opened": "off" },
    enums: false,
    chains: false,
    drafts: false,
    notices: "all",
    openHierarchies: false,
    otherFiles: false,
    acceptInDescription: false,
    consumers: ["acme/billing"],
    shareWith: ["acme/core"],
  });
});

test.each(["", "\uFEFF", "\r\n", "# nothing yet\n", "---\n", "rules:\nignore-types:\n"])(
  "%j is the defaults",
  (text) => {
    expect(parse(text)).toEqual(defaultConfig);
  },
);

test.each([
  ["src/main", "src/main/**"],
  ["./src/", "src/**"],
  ["/src/**", "src/**"],
  ["**/generated", "**/generated/**"],
  ["src\\main\\**", "src/main/**"],
  [".", "**"],
  ["src/*.java", "src/*.java"],
  ["src/A.java", "src/A.java"],
  ["!./src/legacy", "!src/legacy/**"],
])("takes the path %s for %s", (written, glob) => {
  expect(parse(`include: '${written}'`).include).toEqual([glob]);
});

test.each([
  ["enums: true\nfail_on: error", "Line 2: There is no key `fail_on`. Did you mean `fail-on`?"],
  ["ignore: [a]", "Line 1: There is no key `ignore`. Did you mean `ignore-types`?"],
  ["seal-opened: off", "Line 1: `seal-opened` is a rule: indent it under `rules`."],
  ["rules:\n  swalowed-case: off", "Line 2: There is no rule `swalowed-case`. Did you mean `swallowed-case`?"],
  ["rules:\n  stale-case: false", "Line 2: `rules.stale-case` must be `on` or `off`, not `false`."],
  ["rules: [stale-case]", "Line 1: `rules` must be a map from a rule's name to `off`, not a list."],
  [
    "on-incomplete: Neutrl",
    "Line 1: `on-incomplete` must be `fail` or `neutral`, not `Neutrl`. Did you mean `neutral`?",
  ],
  ["fail-on:", "Line 1: `fail-on` must be `error`, `warning`, `notice` or `never`, not empty."],
  ["enums: no", "Line 1: `enums` must be `true` or `false`, not `no`."],
  ["include: []", "Line 1: `include` must be a list of at least one glob, not an empty list."],
  ["include: “src/**”", "Line 1: `include` must be a glob in straight quotes, not `“src/**”`."],
  [
    "consumers: [billing]",
    "Line 1: `consumers` must be `owner/name`, or a list of at most 20 such names, not `billing`.",
  ],
  [
    "share-with: acme/..",
    "Line 1: `share-with` must be `owner/name`, or a list of at most 20 such names, not `acme/..`.",
  ],
  [
    `consumers: [${Array.from({ length: 21 }, (_, at) => `acme/app-${at}`)}]`,
    "Line 1: `consumers` must be `owner/name`, or a list of at most 20 such names, not a list of 21.",
  ],
  ["exclude: [a, 1]", "Line 1: `exclude` must be a glob or a list of globs, not a list that holds `1`."],
  ["exclude:\n  - **/gen/**", "Line 2: Put `**/gen/**` in quotes: YAML takes a leading `*` for an alias."],
  ["exclude:\n  - !**/gen/**", "Line 2: Put `!**/gen/**` in quotes: YAML takes a leading `!` for a tag."],
  ["extends: .github", "Line 1: There is no key `extends`. Did you mean `_extends`?"],
  ["_extends: a/b/c", "Line 1: `_extends` must be `repo`, `owner/repo` or `owner/repo:path/to/file.yml`, not `a/b/c`."],
  ["fail-on = error", "Line 1: The file must be a map of `key: value` lines, not `fail-on = error`."],
  ["enums: true\nenums: false", "Line 2: This is not valid YAML. Map keys must be unique."],
  ["enums: true\n---\nenums: false", "Line 2: This is not valid YAML. A second document starts here."],
  ['"chain`\\n": 1', "Line 1: There is no key `chain' `. Did you mean `chains`?"],
])("explains %j", (text, message) => {
  expect(() => parse(text)).toThrow(ConfigError);
  expect(() => parse(text)).toThrow(new Error(message));
});

const PATHS = ["app/A.java", "app/gen/B.java", "app/gen/keep/C.java", "conf.d/api.yaml"];

test.each([
  [["**/gen/**", "!**/gen/keep/**"], ["app/gen/B.java"]],
  [
    ["app", "!app/gen", "app/gen/keep"],
    ["app/A.java", "app/gen/keep/C.java"],
  ],
  [
    ["!**/gen/keep/**", "**/gen/**"],
    ["app/gen/B.java", "app/gen/keep/C.java"],
  ],
  [["!app"], ["conf.d/api.yaml"]],
  [["!app/gen", "!conf.d"], ["app/A.java"]],
  [
    ["!app", "**/keep"],
    ["app/gen/keep/C.java", "conf.d/api.yaml"],
  ],
  [["conf.d/api.yaml"], ["conf.d/api.yaml"]],
  [[], []],
])("the globs %j match %j", (globs, paths) => {
  expect(PATHS.filter(matcher(parse(`exclude: ${JSON.stringify(globs)}`).exclude))).toEqual(paths);
});

const layer = (text) => parseLayer(Buffer.from(text));

test.each([
  [".github", { repo: ".github", path: CONFIG_PATH }],
  ["acme/policy", { owner: "acme", repo: "policy", path: CONFIG_PATH }],
  ["policy:java/strict.yaml", { repo: "policy", path: "java/strict.yaml" }],
])("reads `_extends: %s`", (written, target) => {
  expect(layer(`enums: false\n_extends: ${written}`)).toEqual({
    keys: { enums: false },
    extends: { ...target, line: 2 },
  });
});

test.each(["..", "acme/..", "policy:../x.yml", "policy:a/./x.yml", "policy:/x.yml", "policy:x.txt", "[a]", ""])(
  "refuses `_extends: %s`",
  (written) => {
    expect(() => layer(`_extends: ${written}`)).toThrow("`_extends` must be");
  },
);

test("a file overrides the values that it extends, continues the lists, and leaves the rest to the defaults", () => {
  const own = "_extends: team\nfail-on: warning\nexclude: ['!gen/keep']\nrules: { stale-case: on }";
  const team = "_extends: .github\nignore-types: b.*\nenums: false";
  const owner = "fail-on: error\nexclude: [gen]\nignore-types: [a.*]\nrules: { stale-case: off, seal-opened: off }";
  expect(mergeLayers([own, team, owner].map(layer))).toEqual({
    ...defaultConfig,
    failOn: "warning",
    exclude: ["gen/**", "!gen/keep/**"],
    ignoreTypes: ["a.*", "b.*"],
    rules: { "stale-case": "on", "seal-opened": "off" },
    enums: false,
  });
  expect(mergeLayers([])).toEqual(defaultConfig);
});

test("reports every problem, in the file's order", () => {
  expect(() => parse("draft: true\nenums: 1\nfail-on: 2")).toThrow(/^Line 1: .*\nLine 2: .*\nLine 3: .*$/);
});

test.each([
  ["a huge file", `# ${"x".repeat(300_000)}`],
  ["deep nesting", "[".repeat(50_000)],
  ["an alias of itself", "include: &a [*a]"],
  ["a key of every object", "__proto__: {enums: false}"],
  ["an unknown tag", "include: !generated"],
  [
    "aliases that multiply",
    "a0: &a0 [x]\n" + [1, 2, 3, 4, 5, 6].map((n) => `a${n}: &a${n} [${`*a${n - 1},`.repeat(9)}]`).join("\n"),
  ],
])("refuses %s", (_, text) => {
  expect(() => parse(text)).toThrow(ConfigError);
});

test("the published JSON Schema is the one that validates (`npm run schema` writes it)", () => {
  expect(CONFIG_PATH).toBe(".github/sealwatch.yml");
  const published = JSON.parse(readFileSync("docs/sealwatch.schema.json", "utf8"));
  expect(published).toEqual(configJsonSchema());
});
