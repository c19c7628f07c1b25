import { expect, test } from "@jest/globals";
import { isTestCode } from "../../src/analysis/contract/test-code.js";

test.each([
  ["core/src/test/java/shop/Postage.java", true],
  ["core/src/integrationTest/java/shop/Postage.java", true],
  ["core/src/main/java/shop/test/Postage.java", false],
  ["web/parcel.spec.ts", true],
  ["client/test_parcel.py", true],
  ["client/latest_parcel.py", false],
])("whether %s is test code", (path, expected) => {
  expect(isTestCode(path)).toBe(expected);
});
