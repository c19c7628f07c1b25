/** Random hierarchies, and what a pull request does to them. */
import { childrenOf, declare, isGeneric, isSubtype, typeIn } from "./world.js";

export function randomWorld(dice) {
  const world = [declare("Mark", "interface", "open")];
  for (const family of ["A", "B", "C"].slice(0, dice.between(2, 3))) {
    const index = family !== "A" && dice.chance(50) ? "T" : undefined;
    const kind = dice.chance(75) ? "interface" : "class";
    const isAbstract = kind === "interface" || dice.chance(70);
    world.push(declare(family, kind, "sealed", { family, index, isAbstract }));
    dice.times(2, 5, () => grow(dice, world, dice.pick(world.filter((it) => it.family === family && canGrow(it)))));
    grow(dice, world, typeIn(world, family));
  }
  world.push(declare("Mode", "enum", "final", { constants: dice.times(1, 4, (rank) => `MODE_${rank}`) }));
  world.push(declare("Pair", "record", "final", { components: dice.times(2, 3, () => randomColumn(dice, world)) }));
  world.push(declare("Box", "record", "final", { index: "T", components: [{ name: "T" }] }));
  return world;
}

function canGrow({ seal }) {
  return seal !== "final";
}

/** Adds a type below `parent`, with subtypes of its own if it is sealed. */
function grow(dice, world, parent) {
  const { family } = parent;
  const kinds = parent.kind === "class" ? { class: 1 } : { record: 5, interface: 3, class: 2, enum: 1 };
  const kind = dice.weighted(kinds);
  const seals = { interface: { sealed: 3, open: 1 }, class: { final: 4, sealed: 1, open: 1 } }[kind] ?? { final: 1 };
  const seal = dice.weighted(seals);
  const isFixed = isGeneric(parent) && (kind === "enum" || dice.chance(40));
  const index = isFixed ? dice.pick(["String", "Integer", "A"]) : parent.index;
  const name = `${family}${world.length}`;

  const parents = [parent.name];
  const canJoin = (other) =>
    other.family === family &&
    other.kind === "interface" &&
    other !== parent &&
    (isGeneric(other) || other.index === index);
  const second = dice.chance(30) && dice.pick(world.filter(canJoin));
  if (second) parents.push(second.name);
  if (dice.chance(15)) parents.push("Mark");

  const component = () => (index === "T" && dice.chance(60) ? { name: "T" } : randomColumn(dice, world));
  const type = declare(name, kind, seal, {
    ...{ family, index, parents },
    isAbstract: kind === "interface" || (kind === "class" && seal !== "final" && dice.chance(50)),
    components: kind === "record" ? dice.times(0, 2, component) : [],
    constants: kind === "enum" ? dice.times(1, 3, (rank) => `${name}_${rank}`) : [],
  });
  world.push(type);
  if (seal === "sealed") dice.times(1, 2, () => grow(dice, world, type));
}

function randomColumn(dice, world) {
  if (dice.chance(20)) return { name: dice.pick(["int", "String", "Object"]) };
  const type = dice.pick(world.filter(({ seal, name }) => seal === "sealed" || name === "Mode"));
  return { name: type.name, argument: randomArgument(dice, type, { exact: 3, extends: 1 }) };
}

export function randomArgument(dice, type, weights) {
  if (!isGeneric(type)) return undefined;
  const how = dice.weighted(weights);
  const bounds = how === "extends" || how === "variable" ? ["Object", "Object", "Number"] : [];
  return { how, name: dice.pick(["String", "Integer", "A", "A", ...bounds]) };
}

const CHANGES = {
  type(dice, world) {
    grow(dice, world, dice.pick(world.filter(({ seal }) => seal === "sealed")));
  },
  constant(dice, world) {
    const { name, constants } = dice.pick(world.filter(({ kind }) => kind === "enum"));
    constants.splice(dice.between(0, constants.length), 0, `${name.toUpperCase()}_${constants.length}`);
  },
  concrete(dice, world) {
    const type = dice.pick(world.filter(({ kind, seal }) => kind === "class" && seal === "sealed"));
    if (type) type.isAbstract = false;
  },
  join(dice, world) {
    const type = dice.pick(world.filter(({ family, seal }) => family === "A" && seal === "final"));
    const isHost = (it) => it.kind === "interface" && it.seal === "sealed" && !it.index;
    const host = type && dice.pick(world.filter((it) => isHost(it) && !isSubtype(world, type.name, it.name)));
    if (host) type.parents.push(host.name);
  },
  remove(dice, world) {
    const hasSiblings = ({ parents }) => parents.every((it) => it === "Mark" || childrenOf(world, it).length > 1);
    const type = dice.pick(world.filter((it) => it.family && it.seal === "final" && hasSiblings(it)));
    if (type?.constants.length > 1) type.constants.pop();
    else if (type) world.splice(world.indexOf(type), 1);
  },
  open(dice, world) {
    dice.pick(world.filter(({ seal }) => seal === "sealed")).seal = "open";
  },
};

/** A removal comes alone: beside an addition it could be a rename, and no oracle can say whether it is. */
export function randomChange(dice, base) {
  const head = structuredClone(base);
  const kind = dice.weighted({ grow: 16, remove: 2, open: 1, rename: 1 });
  const steps =
    kind === "grow" ? dice.times(2, 4, () => dice.weighted({ type: 6, constant: 2, concrete: 1, join: 1 })) : [kind];
  for (const step of steps) CHANGES[step]?.(dice, head);
  const renamed =
    kind === "rename" ? dice.pick(head.filter(({ family, seal }) => family && seal === "final")) : undefined;
  return { head, renamed: renamed?.name };
}
