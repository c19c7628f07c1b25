/** Signs that a variant which seems to reach a catch-all is dealt with after all. */
import type { Call, Expression, Field, Method } from "../../../syntax/model.js";
import { operandsOf, unbraced, walk } from "../../../syntax/walk.js";
import { symbolsOf } from "../../../types/hierarchy.js";
import type { Member } from "../../../types/members.js";
import type { Unit } from "../../../types/program.js";
import { candidatesOf } from "../../../types/signatures.js";
import { meaningOf } from "../../../types/values.js";
import { variantName } from "../../../types/variants.js";
import { lastName } from "../../changes/keys.js";
import type { Evidence, Outcome } from "../../contract/result.js";
import type { Leaf } from "../coverage.js";
import { catchAllStatements, methodOf, type TypedSite } from "../typed-site.js";
import { wordsIn } from "../words.js";
import { comparesOrder } from "./evaluate.js";
import { lineOfMention, lineOfTest, namesOfLeaf } from "./mentions.js";
import type { Reach } from "./reach.js";
import type { Subject } from "./subject.js";
import type { Values } from "./values.js";

export interface Assessed {
  typed: TypedSite;
  reach: Reach;
  outcome: Outcome;
}

/** Either the author seems to have seen to the variant, or we cannot tell whether it comes to the site. */
export type Excuse = { kind: "handled"; evidence: Evidence } | { kind: "filtered"; by: string };

/** `values` are those of the subject that hold the variant: itself, or the record that it is a component of. */
export function excuseFor(assessed: Assessed, leaf: Leaf, values: Values): Excuse | undefined {
  const { typed, reach } = assessed;
  const line =
    (reach.domain.of([leaf]) === values ? lineOfTest(assessed, values) : undefined) ??
    lineOfMention(assessed, leaf, values);
  if (line && !leaf.isImagined)
    return handled(`\`${methodOf(typed)}\` also names ${quoted(leaf)}, and may deal with it there.`, typed.unit, line);

  for (const call of callsPassingOn(typed, reach.subject)) {
    const isWholeAnswer = catchAllStatements(typed)
      .flatMap((it) => unbraced([it]))
      .some((it) => "value" in it && it.value === call);
    const own = isWholeAnswer && call.target && reach.subject.is(call.target) ? ownMethodOf(leaf, call) : undefined;
    if (own) return handledBy(own, `The catch-all calls ${nameOf(own)}, the variant's own method.`);
    const taker = sourcesOf(typed.unit, call).find((it) => names(it, namesOfLeaf(leaf)));
    if (taker) return handledBy(taker, `The catch-all hands ${quoted(leaf)} to ${nameOf(taker)}, which names it.`);
  }
  const guard = guardBefore(assessed, leaf, values);
  if (guard) return guard;
  const filters = [...reach.trace.predicates].flatMap(([condition, call]) =>
    reach.dependsOn(condition, values) ? [call] : [],
  );
  const excuses = filters.flatMap((call) => excuseOfFilter(assessed, call, leaf) ?? []);
  return excuses.find(({ kind }) => kind === "handled") ?? excuses[0];
}

/**
 * Code before the site lets only the old variants through, in a way that we cannot follow:
 *
 *     checkArgument(kind == LETTER || kind == BOX);
 *     requireSmall(kind);    // it throws, and names either the new variant or those that have a case
 */
function guardBefore(assessed: Assessed, leaf: Leaf, values: Values): Excuse | undefined {
  const { typed, reach } = assessed;
  const { span, body } = typed.site;
  const covered = reach.domain.leaves.filter((it) => reach.domain.of([it]) & reach.covered);
  if (covered.length < 2) return undefined;
  const lineBefore = (it: Leaf): number | undefined =>
    [lineOfMention(assessed, it, values, false)].find((line) => line && line <= span.line);
  if (covered.every(lineBefore)) {
    return handled(
      `\`${methodOf(typed)}\` names just the variants that have a case, and may let no other come here.`,
      typed.unit,
      lineBefore(covered[0]!)!,
    );
  }

  const calls: Call[] = [];
  walk(body.statements, {
    statement(it) {
      const call = it.kind === "expression" && it.span.end <= span.start ? it.value : undefined;
      if (call?.kind === "call" && call.arguments.some((argument) => reach.subject.is(argument))) calls.push(call);
      return it.span.start < span.start && (it.kind !== "switch" || it.span.end > span.start);
    },
  });
  const rejects = (source: Source): boolean =>
    names(source, ["throw"]) &&
    names(source, namesOfLeaf(leaf)) !== covered.every((it) => names(source, namesOfLeaf(it)));
  const check = calls.flatMap((call) => sourcesOf(typed.unit, call)).find(rejects);
  return check && handledBy(check, `${nameOf(check)} checks the subject first, and may reject ${quoted(leaf)}.`);
}

/**
 * The calls that the catch-all hands the subject to, or the object that it comes from: `default -> super.visit(node)`.
 * A call that also takes a string only logs it.
 */
export function callsPassingOn(typed: TypedSite, subject: Subject): Call[] {
  const calls: Call[] = [];
  const isText = (it: Expression): boolean =>
    (it.kind === "literal" && it.text.startsWith('"')) || (it.kind === "operation" && it.operands.some(isText));
  const takesSubject = (call: Call): boolean =>
    call.arguments.some((it) => it.kind !== "literal" && (subject.is(it) || subject.comesFrom(it))) ||
    (call.target !== undefined && subject.is(call.target));
  walk(catchAllStatements(typed), {
    statement: ({ kind }) => kind !== "throw" && kind !== "switch",
    expression(it) {
      if (it.kind !== "call") return it.kind !== "choice" || !it.block;
      if (it.arguments.some(isText) || subject.is(it)) return false;
      // `super.area()` hands on `this`.
      if (takesSubject(it) || (it.target?.kind === "super" && subject.is({ kind: "this", scope: it.scope })))
        calls.push(it);
      return true;
    },
  });
  return calls;
}

/**
 * A condition that we cannot evaluate stands before the site. It matters if it tells variants apart:
 *
 *     if (!PRICED.contains(kind)) return;    // PRICED names variants
 *     if (kind.isInternal()) return;         // each variant answers for itself
 */
function excuseOfFilter(
  { typed, reach: { subject, domain, covered } }: Assessed,
  call: Call,
  leaf: Leaf,
): Excuse | undefined {
  for (const source of sourcesOf(typed.unit, call)) {
    if (names(source, namesOfLeaf(leaf)))
      return handledBy(source, `${nameOf(source)} decides what comes here, and names ${quoted(leaf)}.`);
    const words = wordsIn(source.owner.unit, source.declaration.span);
    const named = domain.of(domain.leaves.filter((it) => !it.isImagined && words.has(lastName(variantName(it)))));
    if (named === covered && named !== 0n)
      return handledBy(source, `${nameOf(source)} seems to let only the variants that have a case come here.`);
    if (named !== 0n) return { kind: "filtered", by: source.declaration.name };
  }
  if ([call, ...operandsOf(call)].some(comparesOrder)) return { kind: "filtered", by: call.name };
  const answersForItself = !!leaf.constant?.arguments || ownMethodOf(leaf, call) !== undefined;
  return answersForItself && call.target && subject.is(call.target) && call.arguments.length === 0
    ? { kind: "filtered", by: call.name }
    : undefined;
}

type Source = Member<Method | Field>;

/** The methods of the repository that a call may mean, and the field that it is called on. */
function sourcesOf(unit: Unit, call: Call): Source[] {
  const meaning = call.target && call.name.startsWith("contains") ? meaningOf(unit, call.target) : undefined;
  const fits = ({ declaration }: Member<Method>): boolean =>
    declaration.isVarargs || declaration.parameters.length === call.arguments.length;
  const sources = meaning?.kind === "field" ? [meaning.field] : candidatesOf(unit, call).filter(fits);
  return sources.filter(({ owner, declaration }) => !owner.unit.isStub && declaration.span);
}

function ownMethodOf({ type, constant, isImagined }: Leaf, call: Call): Source | undefined {
  const [owner] = isImagined ? [] : symbolsOf([type]);
  const declaration = (constant ? constant.body : owner?.declaration)?.methods.find(({ name }) => name === call.name);
  return declaration && owner && { owner, declaration };
}

function names({ owner, declaration }: Source, wanted: string[]): boolean {
  const words = wordsIn(owner.unit, declaration.span);
  return wanted.some((name) => words.has(name));
}

function nameOf({ owner, declaration }: Source): string {
  return `\`${[owner.declaration.name, declaration.name].filter(Boolean).join(".")}\``;
}

function quoted(leaf: Leaf): string {
  return `\`${lastName(variantName(leaf))}\``;
}

function handledBy({ owner, declaration }: Source, text: string): Excuse {
  return handled(text, owner.unit, declaration.span!.line);
}

function handled(text: string, { path }: Unit, line: number): Excuse {
  return { kind: "handled", evidence: { kind: "handled", text, path, line } };
}
