/**
 * A world is a list of types, each after its parents:
 *
 *     { name, kind, seal, isAbstract, parents, family, index, components, constants }
 *
 * `kind` is "interface", "class", "record" or "enum", and `seal` is "sealed", "open" or "final". In a generic family
 * every type has an `index`, the argument that it gives the root: its own parameter "T", or the name of a type.
 *
 * A column is the type of a selector or of a component: `{ name, argument }`. An argument is `{ how, name }`, where
 * `how` is "exact", "extends", "super", "variable" or "raw".
 */

export function declare(name, kind, seal, more = {}) {
  return { name, kind, seal, isAbstract: kind === "interface", parents: [], components: [], constants: [], ...more };
}

export const BUILT_IN = [
  declare("Object", "class", "open"),
  declare("Number", "class", "open"),
  declare("Integer", "class", "final", { parents: ["Number"] }),
  declare("String", "class", "final"),
  declare("int", "class", "final"),
];

export function typeIn(world, name) {
  return world.find((type) => type.name === name) ?? BUILT_IN.find((type) => type.name === name);
}

export function isSubtype(world, name, above) {
  if (name === above || above === "Object") return true;
  return typeIn(world, name).parents.some((parent) => isSubtype(world, parent, above));
}

export function childrenOf(world, name) {
  return world.filter(({ parents }) => parents.includes(name));
}

export function isClosed({ seal, kind }) {
  return seal === "sealed" || kind === "enum";
}

export function isGeneric({ index }) {
  return index === "T";
}

/** Whether the column's type argument leaves room for this type. */
export function fitsArgument(world, type, { argument }) {
  if (!argument || argument.how === "raw" || !type.index || isGeneric(type)) return true;
  if (argument.how === "exact") return type.index === argument.name;
  const [lower, upper] = argument.how === "super" ? [argument.name, type.index] : [type.index, argument.name];
  return isSubtype(world, lower, upper);
}

/** The columns of a record's components, when the record stands in `column`. */
export function componentColumns(record, { argument }) {
  return record.components.map((component) => {
    if (component.name !== "T") return component;
    return { name: !argument || ["raw", "super"].includes(argument.how) ? "Object" : argument.name };
  });
}
