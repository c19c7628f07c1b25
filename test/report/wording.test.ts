import { expect, test } from "@jest/globals";
import { describeType } from "../../src/report/changes.js";
import { describeChange } from "../../src/report/wording.js";
import { change, findingOf, listFinding } from "./results.js";

test.each([
  [{}, "`Parcel` gains `Pallet`"],
  [{ variant: "shop.Parcel" }, "`Parcel` gains instances of its own"],
  [{ type: "com.acme.v2.State.Type", variant: "com.acme.v2.State.Type.PAUSED" }, "`State.Type` gains `PAUSED`"],
  [{ kind: "variant-removed" }, "`Parcel` loses `Pallet`"],
  [{ kind: "variant-renamed", previous: "shop.Parcel.Skid" }, "`Parcel` renames `Skid` to `Pallet`"],
  [{ kind: "variant-renamed", previous: "shop.Pallet" }, "`Parcel` moves `Pallet`"],
  [{ kind: "seal-opened", variant: undefined }, "`Parcel` is now open to any subtype"],
  [{ kind: "record-changed" }, "`Pallet` has different components"],
])("a change with %j reads: %s", (fields, sentence) => {
  expect(describeChange({ ...change, ...fields })).toBe(sentence);
});

const gains = (...names) => names.map((name) => ({ ...change, variant: `shop.${name}` }));

test.each([
  [gains("A"), [], "`Parcel` gains `A`, with nothing to report."],
  [gains("A"), [findingOf()], "`Parcel` gains `A`, and 1 site has no case for it."],
  [gains("A", "A"), [findingOf(), listFinding()], "`Parcel` gains `A`, and 2 places lack it."],
  [gains(..."ABCDE"), [listFinding()], "`Parcel` gains `A`, `B`, `C` and 2 others, and 1 place lacks some of them."],
  [
    [...gains("A"), { ...change, kind: "variant-removed" }],
    [findingOf()],
    "`Parcel` gains `A`, and loses `Pallet`: 1 warning.",
  ],
  [
    [...gains("A", "B"), { ...change, kind: "variant-renamed", previous: "shop.Skid" }],
    [],
    "`Parcel` gains `A` and `B`, and renames `Skid` to `Pallet`, with nothing to report.",
  ],
])("a type's sentence (%#)", (changes, findings, sentence) => {
  expect(describeType(changes, findings)).toBe(sentence);
});
