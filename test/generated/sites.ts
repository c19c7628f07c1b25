/**
 * Random sites: `{ name, column, form, labels, hasNull, ending }`. The `ending` is "default", "null-default" or "none".
 * A total pattern is one of the labels.
 */
import { randomArgument } from "./hierarchies.js";
import { isLegal, mustBeExhaustive, staleLabels, uncoveredIn } from "./oracle.js";
import { guarded, isApplicable, isTotal, randomLabels, withoutDominated } from "./patterns.js";
import { instancesOf, partsOf } from "./values.js";
import { isClosed, isSubtype, typeIn } from "./world.js";

const FORMS = {
  "arrow-expression": 4,
  "colon-expression": 1,
  "arrow-statement": 2,
  "colon-statement": 2,
  ladder: 1,
  run: 1,
};
const MOST_LABELS = 14;

/** One site on both sides. It compiles at base, and at head only its cases can be at fault. */
export function randomSitePair(dice, worlds, name) {
  for (;;) {
    const isNew = dice.chance(10);
    const site = randomSite(dice, isNew ? [worlds.head] : [worlds.base, worlds.head], name);
    if (!site) continue;
    const pair = isNew ? { head: site } : { base: site, head: edited(dice, worlds, site) };
    const compiles = isNew || !mustBeExhaustive(worlds.base, site) || uncoveredIn(worlds.base, site).length === 0;
    if (compiles && (isNew || isLegal(worlds.base, site)) && isLegal(worlds.head, pair.head)) return pair;
  }
}

function randomSite(dice, [world, head = world], name) {
  const column = randomSelector(dice, world);
  if (!typeIn(head, column.name) || [world, head].some((it) => instancesOf(it, column).length === 0)) return undefined;
  const form = dice.weighted(FORMS);
  const all = randomLabels(dice, world, column);
  if (all.length > MOST_LABELS) return undefined;
  const loss = dice.chance(35) ? 30 : 0;
  const labels = all.filter(() => !dice.chance(loss));
  const ending = dice.weighted({ none: 6, default: 3, "null-default": 1, total: 2 });
  if (ending === "total") labels.push({ type: dice.pick([column.name, column.name, "Object"]), column });
  const kept = withoutDominated(world, labels);
  return {
    ...{ name, column, form, labels: kept, hasNull: ending !== "null-default" && dice.chance(15) },
    ending: ending === "total" || kept.some((label) => isTotal(world, label, column)) ? "none" : ending,
    // How it is written, which must make no difference.
    style: dice.between(0, 2 ** 20),
  };
}

function randomSelector(dice, world) {
  const wrappers = world.filter(({ name }) => name === "Pair" || name === "Box");
  const roots = world.filter((type) => isClosed(type) && type.parents.length === 0);
  const type = dice.pick(
    { roots, wrappers, any: world.filter(isClosed) }[dice.weighted({ roots: 5, wrappers: 2, any: 3 })],
  );
  const argument = randomArgument(dice, type, { exact: 5, extends: 3, super: 1, variable: 1, raw: 1 });
  const column = { name: type.name, argument, isCaptured: dice.chance(10) };
  if (type.seal !== "sealed" || !dice.chance(20)) return column;
  const isPartner = (other) =>
    other.kind === "interface" &&
    !other.index &&
    !isSubtype(world, type.name, other.name) &&
    !isSubtype(world, other.name, type.name) &&
    isApplicable(world, other.name, column);
  const also = !type.index && dice.chance(70) ? dice.pick(world.filter(isPartner))?.name : undefined;
  return { ...column, also, isVariable: true };
}

/** What the author does to the site: mostly nothing. */
function edited(dice, { base, head }, site) {
  const { labels, column } = site;
  const stale = staleLabels(head, site);
  if (stale.length > 0) return dice.chance(50) ? site : { ...site, labels: labels.filter((it) => !stale.includes(it)) };
  const edit = dice.weighted({ none: 12, add: 3, addGuarded: 1, drop: 2, dropDefault: 1 });
  if (edit === "none") return site;
  if (edit === "dropDefault") return { ...site, ending: "none" };
  if (edit === "drop") return { ...site, labels: labels.toSpliced(labels.indexOf(dice.pick(labels)), 1) };
  const isNew = ({ type, constant }) =>
    !typeIn(base, type) || (constant && !typeIn(base, type).constants.includes(constant));
  const fresh = randomLabels(dice, head, column).filter((label) => partsOf(label).some(isNew));
  const added = fresh.slice(0, MOST_LABELS).map((label) => (edit === "addGuarded" ? guarded(dice, label) : label));
  return { ...site, labels: [...withoutDominated(head, added), ...labels] };
}
