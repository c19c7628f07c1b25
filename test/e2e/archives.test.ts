/** GitHub's archive converts some files and drops others, as `.gitattributes` says. */
import { expect, test } from "@jest/globals";
import { annotated, github, reviewed, runApp, times } from "./harness.js";

runApp();

const METALS = ["IRON", "TIN", "LEAD"];
const metal = (names) => ({ "Metal.java": `enum Metal {\n${names.map((name) => `  ${name},\n`).join("")}}\n` });
const addNickel = metal([...METALS, "NICKEL"]);
const schema = `# sealwatch-enforce Metal\nenum Metal {\n${METALS.map((name) => `  ${name}\n`).join("")}}\n# $Id$\n`;
const classes = (count) => times(count, (n) => [`lib/C${n}.java`, `// $Id$\nclass C${n} {}\n`]);
const pages = (count) => times(count, (n) => [`web/${n}.md`, `Page ${n}\n`]);
const repository = (attributes, files) => ({
  ...metal(METALS),
  "web/schema.graphql": schema,
  ".gitattributes": `${attributes}\n`,
  ...files,
});
const sent = (pattern) => github.requests.filter(({ path }) => pattern.test(path)).length;
const ENFORCED = [expect.stringMatching(/^warning schema\.graphql/)];

test.each(["* text eol=crlf", "* ident", "* text=auto eol=crlf ident"])("`%s` is undone", async (attributes) => {
  const { check } = await reviewed(addNickel, repository(attributes, classes(300)));
  expect(annotated(check)).toEqual(ENFORCED);
  expect(sent(/tarball/)).toBe(1);
  expect(sent(/blobs|graphql/)).toBeLessThanOrEqual(1);
});

test.each([0, 500])("an enforced list counts among %d other files that the archive drops", async (count) => {
  const { check } = await reviewed(addNickel, repository("web export-ignore", { ...classes(30), ...pages(count) }));
  expect(annotated(check)).toEqual(ENFORCED);
  expect(check.output.summary).not.toContain("may have been missed");
  expect(github.requests.length).toBeLessThan(40);
});

test("the summary says how many dropped files were left out", async () => {
  github.fault(/graphql/, { status: 403, times: Infinity });
  const { check } = await reviewed(addNickel, repository("web export-ignore", pages(100)));
  expect(check.output.summary).toMatch(/`web\/.*` and \d+ other files could not be fetched.*`export-ignore`/);
  expect(sent(/blobs/)).toBeLessThanOrEqual(21);
});
