/** Where a site's method names a variant, outside the site's labels. */
import type { Expression, Label, TypeReference } from "../../../syntax/model.js";
import { wordsOf } from "../../../syntax/names.js";
import type { If, SwitchBlock } from "../../../syntax/statements.js";
import { bodiesAround, walk } from "../../../syntax/walk.js";
import { typeOf } from "../../../types/expressions.js";
import { ancestorsOf, symbolsOf } from "../../../types/hierarchy.js";
import { memoized } from "../../../types/memo.js";
import { resolveType } from "../../../types/names.js";
import type { ClassSymbol } from "../../../types/program.js";
import { isSubtype } from "../../../types/subtyping.js";
import { upperBounds } from "../../../types/type.js";
import { meaningOf } from "../../../types/values.js";
import { variantName } from "../../../types/variants.js";
import { lastName } from "../../changes/keys.js";
import type { Leaf } from "../coverage.js";
import type { Assessed } from "./excuses.js";
import type { Values } from "./values.js";

/** The types above a variant that only some of the values in its position have. An enum in a sealed type is one. */
export function branchesOf({ type, column }: Leaf): ClassSymbol[] {
  const above = symbolsOf([type]).flatMap((symbol) => [...ancestorsOf(symbol).classes]);
  return above.filter(
    (symbol) => !symbol.unit.isStub && isSubtype(column, { kind: "class", symbol, arguments: [] }) !== "yes",
  );
}

/** The simple names of a variant and of its branches. */
export const namesOfLeaf = memoized((leaf: Leaf): string[] =>
  leaf.isImagined ? [] : [lastName(variantName(leaf)), ...branchesOf(leaf).map(({ declaration }) => declaration.name)],
);

/**
 * The line of a test that singles the variant out and still lets it come to the site, or meets it afterwards:
 *
 *     switch (state) { case OPEN -> …; case SHUT -> …; }
 *     if (state == JAMMED) repair();
 *
 * Tests that also name most of what the site names are a second site, and no excuse for this one.
 */
export function lineOfTest({ reach: { otherTests, covered }, outcome }: Assessed, values: Values): number | undefined {
  const namedAgain = otherTests.reduce((all, { reaching, passing }) => all | (reaching & passing & covered), 0n);
  if (2 * sizeOf(namedAgain) > sizeOf(covered)) return undefined;
  const isBeside = (statement: If | undefined): boolean =>
    outcome.kind !== "nothing" && !!statement && changesNothing(statement);
  return otherTests.find(({ reaching, passing, statement }) => reaching & passing & values && !isBeside(statement))
    ?.line;
}

/** `if (parcel instanceof Pallet) log(parcel);` leaves the pallet to the `default` that follows. */
function changesNothing({ then, otherwise }: If): boolean {
  let isIdle = true;
  walk(otherwise ? [then, otherwise.statement] : [then], {
    statement: ({ completes }) => (isIdle &&= completes),
    expression: ({ kind }) => (isIdle &&= kind !== "assignment"),
  });
  return isIdle;
}

function sizeOf(values: Values): number {
  return values.toString(2).replaceAll("0", "").length;
}

/**
 * The line where code that the variant passes through names it in a way that we cannot follow:
 *
 *     checkArgument(state != JAMMED);
 *     states.stream().filter(it -> it != JAMMED).map(it -> switch (it) { … })
 *
 * Without `inSites`, the labels of other switches and the conditions of `if`s do not count.
 */
export function lineOfMention(
  { typed: { unit, site }, reach }: Assessed,
  leaf: Leaf,
  values: Values,
  inSites = true,
): number | undefined {
  const { subject, trace } = reach;
  const names = namesOfLeaf(leaf);
  const [variant] = symbolsOf([leaf.type]);
  const branches = branchesOf(leaf);
  const ownLabels = new Set(site.arms.flatMap(({ labels }) => labels));

  const isType = (reference: TypeReference): boolean => {
    if (reference.kind !== "named") return false;
    const type = names.includes(reference.names.at(-1)!) ? resolveType(unit, reference) : undefined;
    return (
      (type !== undefined && (type.kind !== "class" || branches.includes(type.symbol))) ||
      reference.arguments.some(isType)
    );
  };
  const isNamed = (expression: Expression): boolean => {
    if (expression.kind === "literal") return names.includes(expression.text.slice(1, -1));
    if (expression.kind === "new") return isType(expression.type);
    if (expression.kind === "typed")
      return !(expression.operand && subject.is(expression.operand)) && isType(expression.type);
    if ((expression.kind !== "name" && expression.kind !== "select") || !names.includes(expression.name)) return false;
    const meaning = meaningOf(unit, expression);
    if (meaning.kind === "field") return meaning.field.owner === variant;
    return meaning.kind === "type"
      ? symbolsOf([meaning.type]).some((it) => it === variant && !leaf.constant)
      : meaning.kind === "unresolved";
  };
  const isInLabel = (label: Label, selector: Expression): boolean => {
    if (label.kind === "record") return isType(label.type) || label.components.some((it) => isInLabel(it, selector));
    if (label.kind !== "constant") return label.kind === "type" && isType(label.type);
    if (label.value.kind !== "name") return isNamed(label.value);
    return (
      label.value.name === leaf.constant?.name &&
      symbolsOf(upperBounds(typeOf(unit, selector))).every((it) => it === variant)
    );
  };

  const lines: number[] = [];
  const isPassed = (node: Expression | SwitchBlock): boolean => ((trace.valuesAt.get(node) ?? 0n) & values) !== 0n;
  const visitLabels = (labels: Label[], selector: Expression, isFollowed: (label: Label) => boolean): void => {
    for (const label of subject.isApartFrom(selector) ? [] : labels.filter((it) => !ownLabels.has(it))) {
      const parts = !isFollowed(label) ? [label] : label.kind === "record" ? label.components : [];
      if (parts.some((it) => isInLabel(it, selector))) lines.push(label.span.line);
    }
  };
  // A switch on another value that has all of this site's cases was updated, and this site was not.
  const ours = site.arms.flatMap(({ labels }) => labels.flatMap(wordsOf));
  const isSecondSite = ({ cases }: SwitchBlock): boolean => {
    const theirs = cases.flatMap(({ labels }) => labels.flatMap(wordsOf));
    return ours.length > 1 && ours.every((word) => theirs.includes(word));
  };
  const visitSwitch = (block: SwitchBlock | undefined): void => {
    if (block && inSites && isPassed(block) && !isSecondSite(block))
      visitLabels(
        block.cases.flatMap(({ labels }) => labels),
        block.selector,
        (it) => trace.tests.has(it),
      );
  };
  walk(
    bodiesAround(site.body).flatMap(({ statements }) => statements),
    {
      statement(statement) {
        if (statement.kind === "switch") visitSwitch(statement.block);
        return statement.kind !== "throw";
      },
      expression(expression, around) {
        if (!isPassed(expression) || (!inSites && around.at(-1)?.kind === "if")) return true;
        if (expression.kind === "choice") visitSwitch(expression.block);
        if (expression.kind === "instanceof")
          visitLabels([expression.pattern], expression.operand, () => trace.tests.has(expression));
        if (trace.tests.has(expression) || trace.followed.has(expression)) return false;
        if (
          expression.kind === "equals" &&
          expression.operands.some(({ value }) => !isNamed(value) && subject.isApartFrom(value))
        )
          return false;
        if (isNamed(expression)) lines.push(("line" in expression && expression.line) || site.span.line);
        return true;
      },
    },
  );
  return lines[0];
}
