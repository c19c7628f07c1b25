/** A scenario is one generated pull request: two worlds, sites over them, and both trees as Java. */
import fc from "fast-check";
import { dice } from "./dice.js";
import { randomChange, randomWorld } from "./hierarchies.js";
import { sitesFile } from "./java-sites.js";
import { typeFiles } from "./java-types.js";
import { randomSitePair } from "./sites.js";

export const SITES_PATH = "app/Sites.java";
export const SITES_EACH = 25;
const RENAMED = "Renamed";

const scenario = dice.map((dice) => {
  const base = randomWorld(dice);
  const { head, renamed } = randomChange(dice, base);
  const worlds = { base, head, renamed };
  const pairs = Array.from({ length: SITES_EACH }, (_, rank) => randomSitePair(dice, worlds, `site${rank}`));
  const layout = dice.pick(["files", "nested", "qualified"]);
  const writing = { types: [...head, ...base], layout, hasUnnamed: dice.chance(50) };
  const made = { worlds, pairs, writing };
  const treeAt = (side) =>
    treeOf(
      made,
      side,
      pairs.flatMap((pair) => pair[side] ?? []),
    );
  return { ...made, trees: { base: treeAt("base"), head: treeAt("head") } };
});

/** `SEED=7 npm test` tries other scenarios. */
export function scenarios(count) {
  return fc.sample(scenario, { numRuns: count, seed: Number(process.env.SEED ?? 1) });
}

/** A rename exists only in the text of head, so that both worlds call the type by one name. */
export function treeOf({ worlds, writing }, side, sites) {
  const { renamed } = worlds;
  const tree = { ...typeFiles(worlds[side], writing.layout), [SITES_PATH]: sitesFile(sites, writing) };
  const rename = (text) =>
    side === "head" && renamed ? text.replace(new RegExp(`\\b${renamed}\\b`, "g"), RENAMED) : text;
  return Object.fromEntries(Object.entries(tree).map((entry) => entry.map(rename)));
}

/** Reads an entry of `missing` back into a pattern. A `_` becomes null. */
export function patternOf(text, { worlds: { renamed } }) {
  const words = text
    .replace(/(?<=\w) _/g, "")
    .replace(/\w+\./g, "")
    .match(/\w+|[()]/g);
  const read = () => {
    const word = words.shift();
    if (word === "_") return null;
    const name = word === RENAMED ? renamed : word;
    if (words[0] !== "(") return { name };
    const components = [];
    for (words.shift(); words[0] !== ")";) components.push(read());
    words.shift();
    return { name, components };
  };
  return read();
}
