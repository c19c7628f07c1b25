/**
 * javac gets a few switches wrong, as docs/accuracy.md shows. A disagreement is put down to that only if brute force
 * sides with the engine and the switch has one of the known shapes. Each function resolves to the fault's name, or else to undefined.
 */
import { casesOf, readingsOf } from "../generated/oracle.js";
import { isApplicable } from "../generated/patterns.js";
import { treeOf } from "../generated/scenarios.js";
import { isMadeOfVariants, partsOf, valuesOf } from "../generated/values.js";
import { isSubtype, typeIn } from "../generated/world.js";
import { isNotExhaustive } from "./compiler.js";

/** javac must contradict itself: accept a case for each value, and find each dominated by the cases that it rejected. */
export async function wrongRejection(compile, scenario, side, site) {
  const { world, labels, errorsIn, casesFor } = benchFor(compile, scenario, side, site);
  for (const { column, values } of readingsOf(world, site).filter(({ uncovered }) => uncovered.length === 0)) {
    const each = casesFor(values);
    const isAccepted = (await errorsIn(each)).length === 0;
    const empty = isAccepted ? [] : await thoseAllowed(errorsIn, casesFor(emptyBranches(world, column, site.labels)));
    if (!isAccepted && (empty.length === 0 || (await errorsIn([...each, ...empty])).length > 0)) continue;
    const errors = await errorsIn(...each.map((value) => [...labels, value]));
    if (errors.filter(({ code }) => /pattern\.dominated|duplicate\.case/.test(code)).length < each.length) continue;
    return isAccepted ? shapeOf(world, labels) : "a branch whose variants are all ruled out";
  }
  return undefined;
}

/**
 * javac takes a class for covered, with all below it, once a branch with a case holds one of its subclasses. Such a
 * switch throws a `MatchException`. Only this shape explains it, and only if every uncovered value has the shape.
 */
export function wrongAcceptance(_compile, scenario, side, site) {
  const world = scenario.worlds[side];
  const named = casesOf(world, site)
    .flatMap(partsOf)
    .map(({ type }) => type);
  const isBranch = ({ seal, isAbstract }) => seal === "sealed" && isAbstract;
  const isInCoveredBranch = ({ name, parents }) =>
    parents.some((parent) => isBranch(typeIn(world, parent))) && named.some((it) => isSubtype(world, name, it));
  const mistaken = world.filter(
    (type) =>
      !isBranch(type) &&
      world.some((it) => it !== type && isSubtype(world, it.name, type.name) && isInCoveredBranch(it)),
  );
  const isMistaken = (part) => mistaken.some(({ name }) => isSubtype(world, part.type, name));
  const isExplained = ({ uncovered }) =>
    uncovered.length > 0 && uncovered.every((value) => partsOf(value).some(isMistaken));
  return readingsOf(world, site).some(isExplained) ? "a variant with a subclass in a covered branch" : undefined;
}

function benchFor(compile, scenario, side, site) {
  const world = scenario.worlds[side];
  const labels = casesOf(world, site);
  const plain = { column: site.column, form: "arrow-expression", hasNull: false, ending: "none", style: 0 };
  const isSplit = ({ type }) => labels.some((label) => label.type === type && label.constant);
  return {
    ...{ world, labels },
    errorsIn: (...lists) =>
      compile(
        treeOf(
          scenario,
          side,
          lists.map((labels, rank) => ({ ...plain, name: `site${rank}`, labels })),
        ),
      ),
    // Subclasses come after their parents in a world, and must come before them in a switch.
    casesFor: (values) =>
      values
        .filter((value) => isMadeOfVariants(world, value))
        .filter(
          (value) => isSplit(value) || !value.constant || value.constant === typeIn(world, value.type).constants[0],
        )
        .map((value) => (isSplit(value) ? value : { ...value, constant: undefined }))
        .reverse(),
  };
}

async function thoseAllowed(errorsIn, labels) {
  const allowed = [];
  for (const label of labels) if ((await errorsIn([label])).every(isNotExhaustive)) allowed.push(label);
  return allowed;
}

function shapeOf(world, labels) {
  if (labels.filter(({ components }) => components).length > 1) return "record patterns that split unevenly";
  const named = labels.flatMap(partsOf).map(({ type }) => type);
  const isShared = ({ name, parents }) =>
    parents.length > 1 && named.some((it) => it !== name && isSubtype(world, name, it));
  return world.some(isShared) ? "a variant covered through its other parent" : undefined;
}

/** Cases that no value can match, since each names a sealed type whose variants are all ruled out. */
function emptyBranches(world, column, labels) {
  const asIfConcrete = world.map((type) => ({ ...type, isAbstract: false }));
  const isEmpty = (part) => typeIn(world, part.type).seal === "sealed" && !isApplicable(world, part.type, part.column);
  const isReal = ({ type }) => !typeIn(world, type).isAbstract || typeIn(world, type).seal === "open";
  return valuesOf(asIfConcrete, { ...column, also: undefined }, labels)
    .map((value) => ({ ...value, column }))
    .filter((value) => partsOf(value).some(isEmpty) && partsOf(value).every((part) => isEmpty(part) || isReal(part)));
}
