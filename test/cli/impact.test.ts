import { afterAll, expect, test } from "@jest/globals";
import { makeRepository, removeTemporaryFolders } from "../support/repository.js";
import { parcel, sealwatch, shopFiles, switching } from "./sealwatch.js";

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
  ["Parcel", /more than one type\. Choose one:\n {2}post.Parcel \(post\/Parcel.java:3\)\n {2}shop.Parcel /],
  ["Parsel", /no sealed type or enum `Parsel`\. Did you mean:[^]*shop.Parcel/],
  ["Postage", /`shop.Postage` is neither sealed nor an enum/],
])("explains the name %s", async (name, message) => {
  const { status, stderr } = await sealwatch(path, ["impact", name]);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
