import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff } from "../../src/analysis/index.js";
import { snapshotOf } from "../engine/snapshots.js";

export const tide = (more = "") => `package sea;\npublic enum Tide { EBB, FLOOD, SLACK${more} }\n`;

export const TABLE = `package sea;
class Table {
  static final Tide[] ALL = {Tide.EBB, Tide.FLOOD, Tide.SLACK};
}
`;

export const COPY = "export type Tide = 'EBB' | 'FLOOD' | 'SLACK';\n";

/** A pull request that adds `Tide.SURGE`, beside some files that it does not touch. */
export function addingSurge(untouched) {
  return [
    snapshotOf({ "sea/Tide.java": tide(), ...untouched }, "base"),
    snapshotOf({ "sea/Tide.java": tide(", SURGE"), ...untouched }, "head"),
  ];
}

export const configured = (config) => ({ config: { ...defaultConfig, ...config } });

export async function pathsReported(untouched, config = {}) {
  const { findings } = await diff(...addingSurge(untouched), configured(config));
  return findings.map(({ path }) => path).sort();
}
