/** Random labels. A label is a pattern, perhaps with a `guard`. Each pattern notes the `column` that it stands in. */
import { instancesOf } from "./values.js";
import { childrenOf, componentColumns, isSubtype, typeIn } from "./world.js";

export const CONSTANT_GUARDS = ["true", "ALWAYS", "(ALWAYS)", "!false", "1 < 2 && ALWAYS", "Sites.ALWAYS"];
const GUARDS = ["flag", "(flag)", "!flag", "sometimes", "flag && ALWAYS", "hashCode() > 0"];
const DEEPEST = 2;

/** Patterns that cover a column between them, and then some noise: most faults hide near the edge of exhaustive. */
export function randomLabels(dice, world, column) {
  const labels = cover(dice, world, column, 0).map((pattern) => (dice.chance(12) ? widen(dice, pattern) : pattern));
  for (const extra of dice.times(0, 2, () => dice.pick(cover(dice, world, column, 0)))) {
    if (extra && !extra.constant) labels.splice(dice.between(0, labels.length), 0, guarded(dice, extra));
  }
  const stray = dice.chance(25) && dice.pick(world.filter(({ name }) => isApplicable(world, name, column)));
  if (stray) labels.splice(dice.between(0, labels.length), 0, { type: stray.name, column });
  return labels.map((it) => (!it.constant && dice.chance(6) ? { ...it, guard: dice.pick(CONSTANT_GUARDS) } : it));
}

export function guarded(dice, label) {
  return label.constant ? label : { ...label, guard: dice.pick(GUARDS) };
}

function cover(dice, world, column, depth) {
  if (depth > 0 && dice.chance(40)) return [{ type: column.name, column, isImplicit: dice.chance(70) }];
  const coverType = (type) => {
    if (!isApplicable(world, type.name, column)) return [];
    const whole = { type: type.name, column };
    const goesOn = (percent) => type.name === column.name || dice.chance(percent);
    if (type.seal === "sealed" && goesOn(65)) {
      return [...childrenOf(world, type.name).flatMap(coverType), ...(type.isAbstract ? [] : [whole])];
    }
    if (type.kind === "enum" && depth === 0 && takesConstants(column) && goesOn(60)) {
      return type.constants.map((constant) => ({ ...whole, constant }));
    }
    if (type.kind === "record" && depth < DEEPEST && goesOn(depth === 0 ? 50 : 25)) {
      return coverAll(dice, world, componentColumns(type, column), depth + 1).map((components) => ({
        ...whole,
        components,
      }));
    }
    return type.name === "Object" && dice.chance(50) ? [{ type: "String", column }, whole] : [whole];
  };
  return coverType(typeIn(world, column.name));
}

/** Splits one column, and each part of it by the other columns in a way of its own. */
function coverAll(dice, world, columns, depth) {
  if (columns.length === 0) return [[]];
  const at = dice.between(0, columns.length - 1);
  return cover(dice, world, columns[at], depth).flatMap((pattern) =>
    coverAll(dice, world, columns.toSpliced(at, 1), depth).map((rest) => rest.toSpliced(at, 0, pattern)),
  );
}

function widen(dice, pattern) {
  const loosen = (it) => (dice.chance(50) ? { type: it.column.name, column: it.column, isImplicit: true } : it);
  return pattern.components ? { ...pattern, components: pattern.components.map(loosen) } : pattern;
}

/** A constant must be assignable to the selector, which none is to a type variable or a captured wildcard. */
export function takesConstants({ isVariable, isCaptured, argument }) {
  return !isVariable && !isCaptured && [undefined, "exact", "raw"].includes(argument?.how);
}

export function isApplicable(world, name, column) {
  return instancesOf(world, column).some((type) => isSubtype(world, type.name, name));
}

export function isGuarded({ guard }) {
  return guard !== undefined && !CONSTANT_GUARDS.includes(guard);
}

export function isTotal(world, label, { name, also }) {
  const isAbove = (bound) => bound && isSubtype(world, bound, label.type);
  return !isGuarded(label) && !label.constant && !label.components && (isAbove(name) || isAbove(also));
}

/** JLS 14.11.1: a label may not follow one that dominates it. */
export function withoutDominated(world, labels) {
  const dominates = (earlier, later) => {
    if (earlier.constant) return earlier.constant === later.constant;
    if (!isSubtype(world, later.type, earlier.type)) return false;
    return (
      (earlier.components ?? []).every((it, index) => later.components && dominates(it, later.components[index])) &&
      (!earlier.components || later.components !== undefined)
    );
  };
  return labels.reduce(
    (kept, label) => (kept.some((it) => !isGuarded(it) && dominates(it, label)) ? kept : [...kept, label]),
    [],
  );
}
