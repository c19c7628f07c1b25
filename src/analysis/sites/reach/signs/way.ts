/** Gathers the signs on a variant's way to a site: around it, before it, in its callers, and where its subject is made. */
import type { Expression } from "../../../../syntax/model.js";
import type { Statement } from "../../../../syntax/statements.js";
import { jumpsOutOf } from "../../../../syntax/walk.js";
import { memoized, resumable } from "../../../../types/memo.js";
import type { Caller } from "../callers.js";
import { couldReach } from "../evaluate.js";
import type { Flow } from "../flow.js";
import { isStable } from "../members.js";
import { indexOf, isStatement, pathOf, withParts, type CodeNode } from "../paths.js";
import type { Values } from "../values.js";
import { namedAt, signsAround, signsBehind } from "./branches.js";
import { signsOfCall, testedByUsers } from "./helpers.js";
import { questionOf } from "./questions.js";
import type { Search, Sign } from "./sign.js";
import { signsOfFilters, signsOfLoops, signsOfOwner, signsOfSource, signsOfWriters } from "./sources.js";
import { subjectOf, type Step, type Subject } from "./subject.js";

/** The strongest sign on the way to a node. Those that only ask take the most files to find, so they are sought last. */
export function signAt(flow: Flow, node: Expression, search: Search): Sign | undefined {
  const subject = subjectOf(flow);
  const accepts = (sign: Sign): boolean => sign.kind !== "asks" && search.accepts(sign);
  let tests: Sign | undefined;
  for (const sign of signsOnTheWay(subject, node, { ...search, accepts, withAsking: false })) {
    if (sign.kind === "rejects") return sign;
    if (sign.kind === "tests") tests ??= sign;
  }
  if (tests || !search.withAsking) return tests;
  const [first] = signsOnTheWay(subject, node, search);
  return first;
}

function* signsOnTheWay(subject: Subject, node: Expression, search: Search): Generator<Sign> {
  const { flow, index } = subject;
  const outward = index.outwardFrom(node);
  const [around, { start }] = [new Set(outward), index.statementOf(node).span];
  /** A rejection counts as one if nothing gets round it, and the subject is still the same at the node. */
  const placed = (sign: Sign, statement: Statement, from: number): Sign => {
    const [, parent] = index.outwardFrom(statement);
    // In a later round of a loop, or in a lambda, code that stands after the node has run before it.
    const repeats = outward.filter((it) => index.statementOf(it).span.start >= from);
    const ends = repeats.map((it) =>
      it.kind === "loop" ? it.span.end : it.kind === "lambda" || it.kind === "new" ? Infinity : start,
    );
    const to = Math.max(start, ...ends);
    const fails = sign.kind === "rejects" && ((parent && !around.has(parent)) || !isSameBetween(flow, from, to));
    return { line: statement.span.line, ...sign, kind: fails ? "tests" : sign.kind };
  };

  for (const [at, outer] of outward.slice(1).entries()) {
    const statement = index.statementOf(outer);
    const signs = signsAround(subject, outer, outward[at]!, comingTo(flow, statement));
    yield* signs.filter(search.accepts).map((it) => placed(it, statement, statement.span.start + 1));
  }
  // A lambda that is kept for later may also be guarded where it is run.
  const isKept = outward.some(
    (it) => (it.kind === "lambda" || it.kind === "new") && it.destination?.kind !== "argument",
  );
  let found = 0;
  for (const step of stepsBackwards(subject)) {
    const { statement } = step;
    if ((statement.span.start >= start && !isKept) || isIdle(step, search) || around.has(statement)) continue;
    if (!leadsTo(index.outwardFrom(statement), around)) continue;
    const signs = signsOfStep(subject, step, search);
    if (!signs.some(search.accepts)) continue;
    for (const sign of signs.filter(search.accepts))
      yield statement.span.start < start ? placed(sign, statement, statement.span.end) : { ...sign, kind: "asks" };
    if (++found === ENOUGH) break;
  }
  const passed = signOfCallers(subject, search);
  if (passed) yield placed(passed, flow.body.statements[0]!, 0);
  // A filter has tested what its lambda starts with.
  const filtered = outward.find((it) => it.kind === "lambda")?.body[0]?.span.start ?? start;
  const others = search.withAsking
    ? signsElsewhere(subject)
    : subject.sources.flatMap((it) => signsOfFilters(subject, it));
  for (const sign of others.filter(search.accepts))
    yield sign.kind === "rejects" && !isSameBetween(flow, filtered, start - 1) ? { ...sign, kind: "tests" } : sign;
}

/** Those that come to a statement, unless the subject is yet to be given its value. */
function comingTo(flow: Flow, statement: Statement): Values {
  return flow.index.definitionsOf(pathOf(flow.subject)).length > 1 ? flow.domain.all : flow.expectedAt(statement);
}

/** One sign makes a notice. Further ones could only make it quiet, so the nearest few are enough. */
const ENOUGH = 8;

/** What has been read of a step so far, for all the sites of its subject. */
interface ReadStep extends Step {
  /** The variants for which it may give a sign that does more than ask. */
  named?: Values;
  signs?: Sign[];
}

const stepsBackwards = resumable(({ steps }: Subject): ReadStep[] =>
  steps.toReversed().map((step) => ({ ...step, named: undefined, signs: undefined })),
);

function isIdle({ named, signs }: ReadStep, { variant, accepts, withAsking }: Search): boolean {
  return (!withAsking && named !== undefined && !(named & variant)) || signs?.some(accepts) === false;
}

/** To tell whether a branch leaves takes a look at each method that it calls, so its question is read first. */
function signsOfStep(subject: Subject, step: ReadStep, search: Search): Sign[] {
  const { node, statement } = step;
  const values = comingTo(subject.flow, statement);
  if (node.kind === "call" || node.kind === "new") return (step.signs ??= signsOfCall(subject, node, values));
  step.named ??= namedAt(subject, node, values);
  return isIdle(step, search) ? [] : (step.signs ??= signsBehind(subject, node, values));
}

/** Control does not go on from `{ check(kind); return; }`, from one branch into another, or out of a lambda by `return`. */
function leadsTo(outward: CodeNode[], around: Set<CodeNode>): boolean {
  const apart = outward.filter((it) => !around.has(it));
  const ends = (it: CodeNode): boolean =>
    isStatement(it) && !it.completes && jumpsOutOf(it).every((jump) => jump === "return" || jump === "throw");
  const returns = jumpsOutOf(outward[0] as Statement).includes("return");
  if (apart.some((it) => ends(it) || (it.kind === "lambda" && returns))) return false;
  const [branch, fork] = [apart.at(-1)!, outward[apart.length]];
  if (fork?.kind === "if") return !isStatement(branch);
  const arm =
    fork && "block" in fork ? fork.block?.cases.find(({ body }) => body.some((it) => it === branch)) : undefined;
  return (
    !arm || arm.body.some((it) => around.has(it)) || (arm.style === "colon" && arm.body.every((it) => it.completes))
  );
}

const definitionsIn = memoized(({ aliases, index }: Flow) =>
  [...new Set([...aliases.values()].flatMap(withParts).map(pathOf))].flatMap((it) => index.definitionsOf(it)),
);

/** Whether nothing that starts between two offsets could give the subject another value. */
export function isSameBetween(flow: Flow, from: number, to: number): boolean {
  const { index, domain, subject } = flow;
  const isBetween = ({ span }: Statement): boolean => span.start >= from && span.start <= to;
  const within = definitionsIn(flow).filter(({ statement }) => isBetween(statement));
  if (within.some(({ isAssignment }) => isAssignment)) return false;
  // A local that was read before cannot change. One that is read in between is as stable as what it is read from.
  const read = [subject, ...within.map(({ value }) => value)];
  if (read.every((it) => isStable(domain.unit, it))) return true;
  return !index.calls.some((call) => isBetween(index.statementOf(call)) && couldReach(flow, call));
}

/** A private method's callers give a sign if each one that lets the variant through does. The weakest counts. */
function signOfCallers(subject: Subject, search: Search): Sign | undefined {
  const { flow } = subject;
  const aliases = [...flow.aliases.values()];
  // `kinds.stream().filter(Kind::isSmall).map(this::price)`
  const signsOfStream = ({ call, body }: Caller): Sign[] => {
    const [, taker] = call.kind === "method-reference" ? indexOf(body).outwardFrom(call) : [];
    return taker?.kind === "call" && taker.target ? signsOfSource(subject, taker.target) : [];
  };
  const signs: Sign[] = [];
  for (const caller of flow.callers) {
    const outer = aliases.map((it) => flow.inCaller(caller, it)).find(Boolean);
    if (outer && !(outer.expectedAt(caller.call) & search.variant)) continue;
    const sign = outer ? signAt(outer, caller.call, search) : signsOfStream(caller).find(search.accepts);
    if (!sign) return undefined;
    signs.push({ ...sign, by: sign.by ?? caller.body.member });
  }
  return signs.find(({ kind }) => kind === "asks") ?? signs.find(({ kind }) => kind === "tests") ?? signs[0];
}

const signsElsewhere = resumable((subject: Subject): Sign[] => {
  const { flow, domain, index, sources } = subject;
  const values = [...flow.aliases].flatMap(([path, it]) => [
    it,
    ...index.definitionsOf(path).map(({ value }) => value),
  ]);
  // `kind.isBulky() ? BOX : kind`
  const choices = values.flatMap((it) =>
    it.kind === "choice" && it.condition ? questionOf(subject, it.condition, domain.all) : [],
  );
  return [
    ...sources.flatMap((it) => [...signsOfSource(subject, it), ...signsOfWriters(subject, it)]),
    ...signsOfLoops(subject),
    ...choices.map(({ unknown, named, by }): Sign => ({ kind: "asks", values: unknown | named, by })),
    ...[...flow.aliases.values()].flatMap((it) => signsOfOwner(subject, it)),
    { kind: "asks", values: testedByUsers(domain, flow.body.member, flow.callers.length > 0) },
  ];
});
