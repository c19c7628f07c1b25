import { expect, test } from "@jest/globals";
import { describeChange } from "../../src/report/wording.js";
import { gain } from "./findings.js";

test.each([
  [{}, "`Parcel` gains `Pallet`"],
  [{ variant: "shop.Parcel" }, "`Parcel` gains instances of its own"],
  [{ kind: "variant-removed" }, "`Parcel` loses `Pallet`"],
  [{ kind: "variant-renamed", previous: "shop.Parcel.Skid" }, "`Parcel` renames `Skid` to `Pallet`"],
  [{ kind: "variant-renamed", previous: "shop.Pallet" }, "`Parcel` moves `Pallet`"],
  [{ kind: "seal-opened", variant: undefined }, "`Parcel` is now open to any subtype"],
  [{ kind: "record-changed" }, "`Pallet` has different components"],
])("a change with %j reads: %s", (fields, sentence) => {
  expect(describeChange({ ...gain, ...fields })).toBe(sentence);
});
