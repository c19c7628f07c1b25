import { afterAll, describe, expect, test } from "@jest/globals";
import { makeRepository, removeTemporaryFolders } from "../support/repository.js";
import { addPallet, parcel, sealwatch, shopFiles, switching } from "./sealwatch.js";

afterAll(removeTemporaryFolders);

const { path } = makeRepository({
  ...shopFiles,
  "shop/Label.java": switching("Label"),
  "shop/Rush.java": switching("Rush", "default -> throw new IllegalStateException();").replace(/.*Box.*\n/, ""),
  "post/Parcel.java": parcel().replace("shop", "post"),
});

test("shows the hierarchy, and what each site would do", async () => {
  const { status, stdout } = await sealwatch(path, ["impact", "shop.Parcel"]);
  expect(status).toBe(0);
  expect(stdout).toMatchSnapshot();
});

test("prints JSON", async () => {
  const { stdout } = await sealwatch(path, ["impact", "shop.Parcel", "--format", "json"]);
  const leaf = (name, line) => ({ name, kind: "record", path: "shop/Parcel.java", line, children: [] });
  const site = (name, rule, level) => {
    return { path: `shop/${name}.java`, line: 5, kind: "switch", method: `${name}.cents`, rule, level };
  };
  expect(JSON.parse(stdout)).toEqual({
    schemaVersion: 1,
    head: expect.stringMatching(/^[0-9a-f]{40}$/),
    complete: true,
    type: "shop.Parcel",
    hierarchy: {
      ...leaf("shop.Parcel", 3),
      kind: "sealed",
      children: [leaf("shop.Parcel.Letter", 4), leaf("shop.Parcel.Box", 5)],
    },
    sites: [
      site("Label", "missing-case", "error"),
      site("Postage", "swallowed-case", "warning"),
      site("Rush", "swallowed-case", "notice"),
    ],
    skipped: [],
  });
});

test.each([
  ["Parcel", /more than one type or variant\. Choose one:\n {2}post.Parcel \(post\/Parcel.java:3\)\n {2}shop.Parcel /],
  ["Parsel", /no sealed type or enum `Parsel`\. Did you mean:[^]*shop.Parcel/],
  ["shop.Parcel.Leter", /no sealed type, enum or variant `shop.Parcel.Leter`\. Did you mean:\n {2}shop.Parcel.Letter/],
  ["Postage", /`shop.Postage` is neither sealed nor an enum/],
])("explains the name %s", async (name, message) => {
  const { status, stderr } = await sealwatch(path, ["impact", name]);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test("names a file that does not parse, with no stack trace", async () => {
  const broken = makeRepository({ ...shopFiles, "shop/Parcel.java": parcel().replace("Box()", "Box(") });
  const { status, stderr } = await sealwatch(broken.path, ["impact", "Parcel"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^sealwatch: [^\n]*shop\/Parcel.java:5[^\n]*cannot be read[^\n]*\n$/);
});

describe("a variant that exists", () => {
  const rush = switching("Rush", "default -> 1;").replace(/.*Box.*\n/, "");
  const { path } = makeRepository({ ...shopFiles, ...addPallet, "shop/Rush.java": rush });
  const backlog = (...args) => sealwatch(path, ["impact", "Parcel.Pallet", ...args]);

  test("has a backlog, which is no failure", async () => {
    const { status, stdout } = await backlog();
    expect(status).toBe(0);
    expect(stdout).toContain("Postage.cents compiles, but returns `0` for `Parcel.Pallet`\n --> shop/Postage.java:5\n");
  });

  test("has a task for each finding of its JSON, with --all", async () => {
    const [markdown, json] = await Promise.all([backlog("--format", "markdown", "--all"), backlog("--format", "json")]);
    const places = ["shop/Postage.java", "shop/Rush.java"];
    expect(JSON.parse(json.stdout).findings.map(({ path }) => path)).toEqual(places);
    expect(markdown.stdout.match(/(?<=^- \[ \] `[\w.]+` in `)[^:]+/gm)).toEqual(places);
  });
});
