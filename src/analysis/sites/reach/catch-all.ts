/** What becomes of a variant that has come to a site, and has no case there. */
import type { Call, Expression } from "../../../syntax/model.js";
import { expressionsIn, unbraced } from "../../../syntax/walk.js";
import { symbolsOf } from "../../../types/hierarchy.js";
import { keptPer } from "../../../types/memo.js";
import type { Leaf } from "../coverage.js";
import { catchAllStatements, type TypedSite } from "../typed-site.js";
import { codeNamed, codeBehind, takesText, type Code } from "./members.js";
import { isStatement, takenFrom, pathOf, type CodeNode } from "./paths.js";
import type { Sign } from "./signs/sign.js";
import type { Step, Subject } from "./signs/subject.js";
import { isSameBetween } from "./signs/way.js";
import { namesOfLeaf, singledOut, union, type Values } from "./values.js";

/** Those that a test behind the catch-all picks out, as in `default -> parcel instanceof Pallet ? 9000 : 0`. */
export function pickedOut(typed: TypedSite, subject: Subject): Values {
  const guards = new Set(typed.site.arms.flatMap(({ guard }) => (guard ? expressionsIn(guard) : [])));
  const inGuards = guards.size > 0 ? subject.steps.filter(({ node }) => !isStatement(node) && guards.has(node)) : [];
  const [from] = extentOf(typed);
  const tests = stepsBehind(typed, subject).filter((it) => picks(subject, it) !== 0n);
  const changed = tests.findIndex(({ statement }) => !isSameBetween(subject.flow, from, statement.span.start));
  return union([...inGuards, ...(changed < 0 ? tests : tests.slice(0, changed))].map((it) => picks(subject, it)));
}

/** All the sites of a subject ask the same of its steps. */
const picked = keptPer<Subject, Values, Step>();

function picks(subject: Subject, step: Step): Values {
  return picked(subject, step, () => pickedBy(subject, step));
}

/** The variants that come to a test of the subject, and that it singles out. */
function pickedBy({ flow, domain }: Subject, { node, statement }: Step): Values {
  const isSubject = (it: Expression): boolean => flow.aliases.has(pathOf(it));
  const block = "block" in node && node.block && isSubject(node.block.selector) ? node.block : undefined;
  const test = isStatement(node) ? undefined : domain.testOf(node, isSubject);
  const matches = [test, ...(block?.cases.flatMap(({ labels }) => labels).map((it) => domain.matchOf(it)) ?? [])];
  const named = union(matches.map((it) => singledOut(domain, it)));
  return named && named & flow.expectedAt(test?.operand ?? statement);
}

function extentOf(typed: TypedSite): [number, number] {
  const statements = catchAllStatements(typed);
  return [statements[0]?.span.start ?? 0, statements.at(-1)?.span.end ?? 0];
}

/** They end where the subject is assigned. */
function stepsBehind(typed: TypedSite, { steps, index, flow }: Subject): Step[] {
  const [from, end] = extentOf(typed);
  const next = index
    .definitionsOf(pathOf(flow.subject))
    .find((it) => it.isAssignment && it.statement.span.start >= from);
  const to = Math.min(end, next?.statement.span.end ?? end);
  // The last option of a conditional is no statement of the method.
  const [first] = catchAllStatements(typed);
  const isInOption = (node: CodeNode): boolean =>
    index.withinStatement(node).some((it) => first && "value" in first && it === first.value);
  return steps.filter(({ node, statement: { span } }) =>
    span.start >= from ? span.end <= to : span.end >= to && isInOption(node),
  );
}

/**
 * An `if` beside the site may be the variant's case. Tests that name all the other variants again are a second site.
 *
 *     switch (state) { case OPEN -> …; case SHUT -> …; }
 *     if (state == JAMMED) repair();
 */
export function testBeside(typed: TypedSite, subject: Subject, variant: Values, covered: Values): Sign | undefined {
  const { site } = typed;
  const isIdle = unbraced(catchAllStatements(typed)).every(({ kind }) => kind === "break");
  const ownLinks = new Set(site.arms.map(({ span }) => span.start));
  const tests = subject.steps.filter(({ node, statement }) => {
    if (statement.kind !== "if" || node === statement || ownLinks.has(statement.span.start)) return false;
    const { span, then } = statement;
    return span.start >= site.statement.end || (isIdle && then.completes && span.end <= site.span.start);
  });
  const { statement } = tests.find((it) => picks(subject, it) & variant) ?? {};
  if (statement?.kind !== "if" || (union(tests.map((it) => picks(subject, it))) & covered) === covered)
    return undefined;
  const ways = [statement.then, ...(statement.otherwise ? [statement.otherwise.statement] : [])];
  const acts = ways.some((way) => !way.completes || expressionsIn(way).some(({ kind }) => kind === "call"));
  return { kind: isIdle && acts ? "rejects" : "tests", values: variant, line: statement.span.line };
}

/** The calls that the catch-all hands the subject or its owner to: `default -> super.visit(node)`. */
export function callsPassingOn(typed: TypedSite, subject: Subject): Call[] {
  const { is, isOwner, index } = subject;
  const [from] = extentOf(typed);
  const takesSubject = (call: Call): boolean =>
    is(takenFrom(call)[0]!) ||
    call.arguments.some((it) => is(it) || isOwner(it)) ||
    (call.target?.kind === "super" && subject.flow.aliases.has("this"));
  const onlyReports = (call: Call): boolean =>
    index
      .outwardFrom(call)
      .filter((it) => it === call || index.statementOf(it).span.start >= from)
      .some((it) => it.kind === "throw" || ("block" in it && it.block) || (it.kind === "call" && takesText(it)));
  const calls = stepsBehind(typed, subject).flatMap(({ node }) => (node.kind === "call" ? node : []));
  return calls.filter((call) => !is(call) && takesSubject(call) && !onlyReports(call));
}

/** The method that the catch-all leaves a variant to, if it names the variant or is the variant's own. */
export function takerOf(typed: TypedSite, subject: Subject, leaf: Leaf): (Code & { isOwn: boolean }) | undefined {
  const [variant] = leaf.isImagined ? [] : symbolsOf([leaf.type]);
  const methods = (leaf.constant ? leaf.constant.body : variant?.declaration)?.methods ?? [];
  const answers = new Set(
    catchAllStatements(typed)
      .flatMap((it) => unbraced([it]))
      .map((it) => "value" in it && it.value),
  );
  for (const call of callsPassingOn(typed, subject)) {
    const own = answers.has(call) && subject.is(takenFrom(call)[0]!) && methods.find(({ name }) => name === call.name);
    if (own) return { ...codeNamed(variant!, own.name, own.span?.line)[0]!, isOwn: true };
    const [code] = codeBehind(typed.unit, call);
    const names = code?.gists.some(
      ({ name, words }) => name === call.name && namesOfLeaf(leaf).some((it) => words.has(it)),
    );
    if (names) return { ...code!, isOwn: false };
  }
  return undefined;
}
