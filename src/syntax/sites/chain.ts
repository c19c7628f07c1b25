/**
 * Recognises chains: tests of one subject against two or more types, of which a value passes one at most.
 *
 *     if (p instanceof Letter) post(); else if (p instanceof Box) ship();
 *     if (p instanceof Letter) return 95;  if (p instanceof Box) return 700;
 */
import type { Expression } from "../model.js";
import { labelText, namesOf } from "../names.js";
import type { Statement } from "../statements.js";
import { walk } from "../walk.js";
import { isTypeTest, type SubjectTest } from "./conditions.js";
import { continuationOf, effectOf } from "./effects.js";
import { conditionalLadder, ladderOf, type Branch, type Ladder } from "./ladder.js";
import type { Arm, Chain, Cue, Surroundings } from "./site.js";
import { isSuppressed } from "./suppression.js";

export const CHAIN_CUE: Cue = { keyword: "instanceof", endsAt: new Set(["|", "&", ":", "="]), needsRepeat: true };

/** A ladder as far as it tests one subject, and the place of its statement in the block. */
interface Stretch {
  ladder: Ladder;
  index: number;
  links: Link[];
}

interface Link {
  branch: Branch;
  tests: SubjectTest[];
  /** The body takes the values that fail the tests, so the chain ends here. */
  isNegated: boolean;
}

/** `taken` holds the `if`s and conditionals that are part of a ladder already. */
export function chainsAmong(statements: Statement[], where: Surroundings, taken: Set<object>): Chain[] {
  const ladders = statements.map((it) => (taken.has(it) ? undefined : ladderOf(it, where)));
  for (const node of ladders.flatMap((ladder) => ladder?.nodes ?? [])) taken.add(node);
  return subjectsOf(ladders).flatMap((subject) => {
    const groups: Stretch[][] = [];
    for (const [index, ladder] of ladders.entries()) {
      const stretch = ladder && stretchOf(ladder, index, subject);
      if (!stretch?.links.length) continue;
      const group = groups.at(-1);
      if (group && continues(group.at(-1)!, stretch, statements, ladders)) group.push(stretch);
      else groups.push([stretch]);
    }
    return groups.flatMap((group) => chainOf(group, statements, ladders, where) ?? []);
  });
}

export function chainAt(expression: Expression, where: Surroundings, taken: Set<object>): Chain[] {
  const ladder = taken.has(expression) ? undefined : conditionalLadder(expression, "yield", where);
  if (!ladder) return [];
  for (const node of ladder.nodes) taken.add(node);
  const statements = where.around.slice(-1);
  return subjectsOf([ladder]).flatMap((it) => chainOf([stretchOf(ladder, 0, it)], statements, [ladder], where) ?? []);
}

function subjectsOf(ladders: (Ladder | undefined)[]): string[] {
  const tests = ladders.flatMap((ladder) => ladder?.branches ?? []).flatMap((branch) => branch.tests);
  return [...new Set(tests.filter(isTypeTest).map(({ subject }) => subject))];
}

function stretchOf(ladder: Ladder, index: number, subject: string): Stretch {
  const own = (tests: SubjectTest[]): SubjectTest[] => tests.filter((it) => it.subject === subject);
  const links = ladder.branches.map((branch) => ({ branch, tests: own(branch.tests), isNegated: false }));
  const last = links.findLastIndex(({ tests }) => tests.length > 0);
  const ending = ladder.branches.slice(last + 1).find((branch) => own(branch.negatedTests).length > 0);
  if (ending) links.push({ branch: ending, tests: own(ending.negatedTests), isNegated: true });
  return { ladder, index, links: links.filter(({ tests }) => tests.length > 0) };
}

/** Whether no value that takes a branch comes to the next statement, and every other does. */
function leaves(ladder: Ladder | undefined): boolean {
  return ladder !== undefined && !ladder.otherwise && ladder.branches.every(({ body }) => !body.completes);
}

function isAdjacent(first: Stretch, second: Stretch, ladders: (Ladder | undefined)[]): boolean {
  return ladders.slice(first.index, second.index).every(leaves);
}

/** Other statements may stand between two `if`s that leave, unless they give the subject another value. */
function continues(last: Stretch, next: Stretch, statements: Statement[], ladders: (Ladder | undefined)[]): boolean {
  if (!leaves(last.ladder) || last.links.at(-1)!.isNegated) return false;
  const [{ isNegated, branch, tests }] = next.links as [Link];
  if (isNegated && branch.body.completes) return false;
  if (isAdjacent(last, next, ladders)) return true;
  if (next.links.length > 1 || branch.body.completes) return false;
  const names = tests[0]!.subject.split(/[^\p{L}\p{N}_$]+/u);
  return !someIn(
    statements.slice(last.index + 1, next.index),
    (it) => it.kind === "assignment" && names.includes(namesOf(it.target)?.at(-1) ?? "?"),
  );
}

function someIn(statements: Statement[], accepts: (expression: Expression) => boolean): boolean {
  let isFound = false;
  walk(statements, { expression: (it) => !(isFound ||= accepts(it)) });
  return isFound;
}

/** What a later switch or a `throw` does with the subject is no handling that all variants share. */
function usesSubject(statements: Statement[], subject: string): boolean {
  const [variable] = subject.split(/[.([]/);
  let isUsed = false;
  walk(statements, {
    statement: ({ kind }) => kind !== "switch" && kind !== "throw",
    expression: (it) => !(isUsed ||= it.kind === "name" && it.name === variable) && !(it.kind === "choice" && it.block),
  });
  return isUsed;
}

function chainOf(
  group: Stretch[],
  statements: Statement[],
  ladders: (Ladder | undefined)[],
  where: Surroundings,
): Chain | undefined {
  const links = group.flatMap((stretch) => stretch.links);
  const last = group.at(-1)!;
  const isLoneIf = last.ladder.branches.length === 1 && !last.ladder.otherwise;
  const stays = isLoneIf && !leaves(last.ladder);
  const first = links.find((link) => !link.isNegated && link.tests.some(isTypeTest));
  if (!first || !hasTwoTypes(links) || (stays && group.length === 1)) return undefined;

  const { operand, operandText, subject } = first.tests.find(isTypeTest)!;
  const rest = statements.slice(last.index + 1);
  // In `if (p instanceof Box) weigh(p); return price(p);` the `if` is an extra for boxes, and not all that they get.
  const isExtra = stays && usesSubject(rest, subject);
  const linkArms = links.map((link) => armsOf(link, isExtra && link === links.at(-1), where));
  const ending = links.at(-1)!.isNegated ? links.at(-1)!.branch : last.ladder.otherwise;
  const catchAll = ending ? [armOf(ending, [{ kind: "default", span: ending.head }], where)] : [];

  const isWritable = (link: Link): boolean => !link.isNegated && !(isExtra && link === links.at(-1));
  const host = group.findLast((it) => !it.ladder.isConditional && it.links.some(isWritable));
  const hostLink = host?.links.findLast(isWritable);
  const isRun = host !== undefined && group.length > 1 && leaves(host.ladder);
  const statement = statements[group.find((it) => it.links.includes(first))!.index]!;
  return {
    kind: "chain",
    span: first.branch.head,
    start: links[0]!.branch.condition,
    statement: statement.span,
    body: where.body,
    scope: first.branch.body.scope,
    selector: operand,
    selectorText: operandText,
    arms: [...linkArms.flat(), ...catchAll],
    continuation: !ending && leaves(last.ladder) ? continuationOf(rest, where) : undefined,
    endsInElse: ending === last.ladder.otherwise && ending !== undefined && !last.ladder.isConditional,
    lastLink: hostLink && { arm: linkArms[links.indexOf(hostLink)]!.at(-1)!, joint: isRun ? "if" : "else if" },
    isPlain: isPlain(stays ? group.slice(0, -1) : group, ladders),
    isSuppressed: isSuppressed("chain", { ...where, around: [...where.around, statement] }),
  };
}

function hasTwoTypes(links: Link[]): boolean {
  return new Set(links.flatMap((link) => link.tests.filter(isTypeTest)).map(({ label }) => labelText(label))).size > 1;
}

function isPlain(group: Stretch[], ladders: (Ladder | undefined)[]): boolean {
  const ifs = group.filter(({ ladder }) => !ladder.isConditional);
  return ifs.some((first, at) => {
    const adjacent = ifs.slice(at).filter((it) => isAdjacent(first, it, ladders));
    return hasTwoTypes(adjacent.flatMap(({ links }) => links.filter((link) => !link.isNegated)));
  });
}

function armsOf({ branch, tests, isNegated }: Link, coversNothing: boolean, where: Surroundings): Arm[] {
  const arm = armOf(branch, [], where);
  // What passes a negated test goes on past the `if`.
  const own: Arm = isNegated
    ? { ...arm, span: branch.head, body: [], completes: true, effect: { kind: "nothing" } }
    : arm;
  return tests.map(({ label, guard }) => ({
    ...own,
    labels: [label],
    guard: coversNothing ? { kind: "opaque" } : guard,
  }));
}

function armOf({ head, body }: Pick<Branch, "head" | "body">, labels: Arm["labels"], where: Surroundings): Arm {
  const { scope, completes } = body;
  return {
    labels,
    span: { ...head, end: body.span.end },
    scope,
    body: [body],
    completes,
    effect: effectOf([body], where),
  };
}
