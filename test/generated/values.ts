/**
 * Brute force: list every value of a type, and run the patterns on each as the JVM would. This shares nothing with
 * the engine. A value is `{ type, constant, components, column }`, and a pattern is `{ type, constant, components }`.
 */
import { BUILT_IN, childrenOf, componentColumns, fitsArgument, isSubtype, typeIn } from "./world.js";

const listed = new WeakMap();

/** The classes of a column's values. An open type stands for a class that extends it and nothing else. */
export function instancesOf(world, column) {
  if (!listed.has(world)) listed.set(world, {});
  const key = [column.name, column.argument?.how, column.argument?.name, column.also].join();
  return (listed.get(world)[key] ??= listInstances(world, column));
}

function listInstances(world, column) {
  const isInstantiable = (type) => !type.isAbstract || type.seal === "open";
  const candidates = typeIn(BUILT_IN, column.name)
    ? BUILT_IN.filter(({ name }) => name !== "int" || column.name === name)
    : world;
  return candidates.filter(
    (type) =>
      isInstantiable(type) &&
      isSubtype(world, type.name, column.name) &&
      fitsArgument(world, type, column) &&
      (!column.also || canBeCast(world, type.name, column.also)),
  );
}

/** JLS 5.1.6.1: some class, written already or not, could be both. */
function canBeCast(world, from, to) {
  const below = (name) => world.filter((type) => isSubtype(world, type.name, name));
  const canBeJoined = (a, b) => a.seal === "open" && b.seal === "open" && [a.kind, b.kind].includes("interface");
  return below(from).some((one) => below(to).some((other) => one === other || canBeJoined(one, other)));
}

/** A record is opened only as deep as one of `patterns` looks, since a type may contain itself. */
export function valuesOf(world, column, patterns, isTop = true) {
  return instancesOf(world, column).flatMap((type) => {
    const value = { type: type.name, column };
    if (isTop && type.kind === "enum") return type.constants.map((constant) => ({ ...value, constant }));
    const openers = patterns.filter((pattern) => pattern.type === type.name && pattern.components);
    if (openers.length === 0) return [value];
    const choices = componentColumns(type, column).map((inner, index) =>
      valuesOf(
        world,
        inner,
        openers.map(({ components }) => components[index]),
        false,
      ),
    );
    return product(choices).map((components) => ({ ...value, components }));
  });
}

function product(choices) {
  return choices.reduce((rows, choice) => rows.flatMap((row) => choice.map((item) => [...row, item])), [[]]);
}

export function matches(world, pattern, value) {
  if (pattern.constant) return pattern.constant === value.constant;
  if (!isSubtype(world, value.type, pattern.type)) return false;
  return (pattern.components ?? []).every((component, index) => matches(world, component, value.components[index]));
}

/** False if the value holds a class that lies below an open type, which is then the variant in its place. */
export function isMadeOfVariants(world, { type, column, components = [] }) {
  const leadsTo = (name) =>
    name === type || (typeIn(world, name).seal === "sealed" && childrenOf(world, name).some((it) => leadsTo(it.name)));
  return leadsTo(column.name) && components.every((component) => isMadeOfVariants(world, component));
}

/** A value or a pattern, and all inside it. */
export function partsOf(whole) {
  return [whole, ...(whole.components ?? []).flatMap(partsOf)];
}

/** With `hole`, that part is left blank. */
export function show(value, hole) {
  if (value === hole) return "_";
  const inside = value.components?.map((component) => show(component, hole));
  return value.constant ?? (inside ? `${value.type}(${inside.join(",")})` : value.type);
}
