import { afterAll, expect, test } from "@jest/globals";
import { removeTemporaryFolders } from "../support/repository.js";
import { sealwatch, shop, switching } from "./sealwatch.js";

afterAll(removeTemporaryFolders);

test("judges the work tree, or the commit that is named", async () => {
  const repository = shop({ "shop/Label.java": switching("Label") });
  const now = await sealwatch(repository.path, ["scan", "--format", "json"]);
  expect(now.status).toBe(1);
  expect(JSON.parse(now.stdout)).toMatchObject({
    base: null,
    head: repository.commits[1],
    findings: [{ rule: "missing-case", path: "shop/Label.java" }],
  });

  const before = await sealwatch(repository.path, ["scan", "main"]);
  expect(before.status).toBe(0);
  expect(before.stdout.replace(repository.commits[0]!.slice(0, 7), "MAIN")).toMatchSnapshot();
});

test("skips a file that defeats the parser, and judges the rest", async () => {
  const nested = `default -> ${"(".repeat(20_000)}0${")".repeat(20_000)};`;
  const repository = shop({ "shop/Deep.java": switching("Deep", nested), "shop/Label.java": switching("Label") });
  const { status, stdout } = await sealwatch(repository.path, ["scan", "--format", "json"]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    complete: false,
    findings: [{ path: "shop/Label.java" }],
    skipped: [{ path: "shop/Deep.java" }],
  });
});
