import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff } from "../../src/analysis/index.js";
import { parseCase } from "./case-files.js";
import { snapshotOf } from "./snapshots.js";

const parcel = (more) => `package shop;
public sealed interface Parcel {
  record Letter() implements Parcel {}
  record Box() implements Parcel {}${more}
}
`;

export const PARCEL = parcel("");
export const WITH_PALLET = parcel("\n  record Pallet() implements Parcel {}");

export const POSTAGE = `package shop;
class Postage {
  int cents(Parcel parcel) {
    return switch (parcel) {
      case Parcel.Letter l -> 95;
      case Parcel.Box b -> 700;
      default -> 0;
    };
  }
}
`;

/** A pull request that adds `Parcel.Pallet`, beside some files that it does not touch. */
export function addingPallet(untouched) {
  return [
    snapshotOf({ "shop/Parcel.java": PARCEL, ...untouched }, "base"),
    snapshotOf({ "shop/Parcel.java": WITH_PALLET, ...untouched }, "head"),
  ];
}

/** Runs `diff` on text in the format of a `.case` file. */
export function diffCase(text, config = {}) {
  const { base, head } = parseCase(text);
  return diff(snapshotOf(base, "base"), snapshotOf(head, "head"), { config: { ...defaultConfig, ...config } });
}

export const placed = ({ path, line, rule, level }) => `${path}:${line} ${rule} ${level}`;
