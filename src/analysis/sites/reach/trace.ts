/**
 * Runs a method on sets of variants, to learn which of them can be the subject at each point (abstract interpretation).
 *
 *     // NONE, OPEN, SHUT
 *     if (state == NONE) return;
 *     // OPEN, SHUT
 *
 * A condition splits the set in two, and paths that join unite theirs. A condition on anything else may go both ways.
 * This file follows the statements, and `evaluate.ts` the expressions.
 */
import type { Call, Expression, Label, TypeDeclaration } from "../../../syntax/model.js";
import type { Body, If, Loop, Statement, SwitchBlock, Try } from "../../../syntax/statements.js";
import { bodiesOf } from "../../../syntax/walk.js";
import { Undecidable } from "../../../types/undecidable.js";
import { assign, evaluate, split } from "./evaluate.js";
import { useOf, type Subject } from "./subject.js";
import type { Domain, Values } from "./values.js";

export interface TraceRequest {
  subject: Subject;
  domain: Domain;
  /** The subject's values where a body starts, given those of the code around it. */
  entering: (body: Body, values: Values) => Values;
  /** Whether a call gives the subject another value. */
  mutates: (call: Call) => boolean;
  assumed?: { condition: Expression; result: boolean };
}

export interface Trace {
  /** The subject's values where each expression starts, and where each switch chooses its case. */
  valuesAt: Map<Expression | SwitchBlock, Values>;
  /** The tests of the subject that decide where control goes. */
  tests: Map<Expression | Label, TracedTest>;
  /** The constants and creations whose effect on the subject is in the values. */
  followed: Set<Expression>;
  /** The conditions that we cannot evaluate, each with its call that takes the subject: `state.isFinal()`. */
  predicates: Map<Expression, Call>;
  /** The lines at which the subject is assigned a value that could be anything. */
  resets: number[];
}

export interface TracedTest {
  label?: Label;
  line: number;
  reaching: Values;
  passing: Values;
  /** Absent for a `case`, a loop or a conditional. */
  statement?: If;
}

/** A trace under way. */
export interface Tracer extends TraceRequest, Trace {
  /** The values that are on their way to the end of an enclosing statement, by the jump that takes them there. */
  jumps: Map<string, Values>;
  /** All that the subject has been assigned. */
  assigned: Values;
  steps: number;
}

const MOST_STEPS = 1_000_000;

export function trace(body: Body, question: TraceRequest): Trace {
  const tracer: Tracer = {
    valuesAt: new Map(),
    tests: new Map(),
    followed: new Set(),
    predicates: new Map(),
    resets: [],
    jumps: new Map(),
    assigned: 0n,
    steps: 0,
    ...question,
  };
  runApart(tracer, body.statements, question.entering(body, question.domain.all));
  return tracer;
}

/** Notes the values at a point, and returns them. */
export function arrive(tracer: Tracer, node: Expression | SwitchBlock, values: Values): Values {
  if (++tracer.steps > MOST_STEPS) throw new Undecidable("its loops take too many steps to follow");
  tracer.valuesAt.set(node, values | (tracer.valuesAt.get(node) ?? 0n));
  return values;
}

/** For a method or a lambda, which no jump leaves. */
export function runApart(tracer: Tracer, statements: Statement[], values: Values): void {
  const { jumps } = tracer;
  tracer.jumps = new Map();
  runAll(tracer, statements, values);
  tracer.jumps = jumps;
}

export function runClass(tracer: Tracer, declaration: TypeDeclaration, values: Values): void {
  for (const body of bodiesOf(declaration)) {
    const own = body.parameters.reduce((it, parameter) => assign(tracer, useOf(parameter), undefined, it), values);
    runApart(tracer, body.statements, tracer.entering(body, own));
  }
}

function runAll(tracer: Tracer, statements: Statement[], values: Values): Values {
  return statements.reduce((it, statement) => run(tracer, statement, it), values);
}

/** Returns the values that come to the next statement. */
function run(tracer: Tracer, statement: Statement, values: Values, label?: string): Values {
  switch (statement.kind) {
    case "block":
      return runAll(tracer, statement.statements, values);
    case "variables":
      return statement.declarators.reduce(
        (it, { variable, value }) => assign(tracer, useOf(variable), value, evaluate(tracer, value, it)),
        values,
      );
    case "class":
      runClass(tracer, statement.declaration, values);
      return values;
    case "expression":
      return evaluate(tracer, statement.value, values);
    case "assert":
      return split(tracer, statement.condition, values)[0];
    case "if": {
      const [yes, no] = split(tracer, statement.condition, values, statement);
      return (
        run(tracer, statement.then, yes) | (statement.otherwise ? run(tracer, statement.otherwise.statement, no) : no)
      );
    }
    case "switch":
      return joining(tracer, ["break "], () => runSwitch(tracer, statement.block, values));
    case "loop":
      return joining(tracer, ["break "], () => runLoop(tracer, statement, values, label));
    case "try":
      return runTry(tracer, statement, values);
    case "labeled":
      return joining(tracer, [`break ${statement.label}`], () => run(tracer, statement.body, values, statement.label));
    case "return":
    case "throw":
    case "yield":
      return jump(tracer, statement.kind, evaluate(tracer, statement.value, values));
    case "break":
    case "continue":
      return jump(tracer, `${statement.kind} ${statement.label}`, values);
    case "empty":
      return values;
  }
}

function jump({ jumps }: Tracer, name: string, values: Values): Values {
  jumps.set(name, values | (jumps.get(name) ?? 0n));
  return 0n;
}

/** Runs a statement that some jumps end at, and adds their values to its own. */
export function joining({ jumps }: Tracer, names: string[], runInside: () => Values): Values {
  const outer = names.map((name) => jumps.get(name) ?? 0n);
  for (const name of names) jumps.delete(name);
  let values = runInside();
  for (const [index, name] of names.entries()) {
    values |= jumps.get(name) ?? 0n;
    jumps.set(name, outer[index]!);
  }
  return values;
}

export function runSwitch(tracer: Tracer, block: SwitchBlock, before: Values): Values {
  let rest = arrive(tracer, block, evaluate(tracer, block.selector, before));
  const isOnSubject = tracer.subject.is(block.selector);
  const entries = block.cases.map(({ labels, guard }) => {
    let [sure, possible] = [0n, 0n];
    for (const label of labels.filter(({ kind }) => kind !== "default")) {
      const match = isOnSubject ? tracer.domain.matchOf(label) : undefined;
      if (match) noteTest(tracer, label, { label, line: label.span.line, reaching: rest, passing: match.possible });
      [sure, possible] = [sure | (match?.sure ?? 0n), possible | (match?.possible ?? rest)];
    }
    const [entry, refused] = guard ? split(tracer, guard, rest & possible) : [rest & possible, 0n];
    rest = (rest & ~sure) | refused;
    return entry;
  });

  let [after, falling, unmatched] = [0n, 0n, rest];
  for (const [index, { labels, style, body }] of block.cases.entries()) {
    const isDefault = labels.some(({ kind }) => kind === "default");
    if (isDefault) unmatched = 0n;
    const end = runAll(tracer, body, entries[index]! | falling | (isDefault ? rest : 0n));
    if (style === "colon") falling = end;
    else after |= end;
  }
  return after | falling | unmatched;
}

export function noteTest({ tests }: Tracer, node: Expression | Label, test: TracedTest): void {
  tests.set(node, { ...test, reaching: test.reaching | (tests.get(node)?.reaching ?? 0n) });
}

/** Goes round until a round brings no new value. */
function runLoop(tracer: Tracer, loop: Loop, before: Values, label = ""): Values {
  const test = (values: Values): [Values, Values] =>
    loop.condition ? split(tracer, loop.condition, values) : [values, 0n];
  const runBody = (values: Values): Values => {
    const own = loop.element ? assign(tracer, useOf(loop.element), undefined, values) : values;
    const end = joining(tracer, [...new Set(["continue ", `continue ${label}`])], () => run(tracer, loop.body, own));
    return loop.update.reduce((it, update) => evaluate(tracer, update, it), end);
  };
  for (let head = runAll(tracer, loop.start, before); ;) {
    const [again, done] = test(loop.isTestedLast ? runBody(head) : head);
    const next = head | (loop.isTestedLast ? again : runBody(again));
    if (next === head) return done;
    head = next;
  }
}

function runTry(tracer: Tracer, { guarded, catches, last }: Try, before: Values): Values {
  let after = runAll(tracer, guarded, before);
  const thrown = before && before | tracer.assigned;
  let caught = 0n;
  for (const { variable, types, body } of catches) {
    let values = assign(tracer, useOf(variable), undefined, thrown);
    // A clause gets what its types take, but for what the clauses above it have caught.
    const matches = catches.some((it) => tracer.subject.is(useOf(it.variable)))
      ? types.map((type) => tracer.domain.matchOf({ kind: "type", type, span: body.span }))
      : [];
    if (tracer.subject.is(useOf(variable)))
      values &= matches.reduce((it, match) => it | (match?.possible ?? values), 0n) & ~caught;
    caught = matches.reduce((it, match) => it | (match?.sure ?? 0n), caught);
    after |= run(tracer, body, values);
  }
  return !last || run(tracer, last, after | thrown) ? after : 0n;
}
