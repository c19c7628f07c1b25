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
import type { Expression, TypeDeclaration } from "../../../syntax/model.js";
import { useOf } from "../../../syntax/names.js";
import type { Body, Loop, Statement, SwitchBlock, Try } from "../../../syntax/statements.js";
import { bodiesAround, bodiesOf, jumpsOutOf } from "../../../syntax/walk.js";
import { Undecidable } from "../../../types/undecidable.js";
import { afterAnyCall, assign, bind, evaluate, isAtRisk, narrow, split } from "./evaluate.js";
import { forgetting, join, type Facts } from "./facts.js";
import { indexOf, pathOf, withParts, type CodeNode, type Path } from "./paths.js";
import { union, type Domain } from "./values.js";

export interface TraceRequest {
  domain: Domain;
  subject: Expression;
  aliases: ReadonlyMap<Path, Expression>;
  /** Whether to take it that no call changes a field, as the author of a test does. Only the other trace is proof. */
  trustsCalls: boolean;
  /** The method of the subject, and what is known where it starts. The trace starts at the method around it, if any. */
  body: Body;
  atEntry: NonNullable<Facts>;
}

/** The facts before each statement, and once the operands of each expression are evaluated. */
export type Trace = Map<CodeNode, Facts>;

/** A trace under way. */
export interface Tracer extends TraceRequest {
  trace: Trace;
  /** The aliases, and all that they are taken from. */
  parts: Set<Path>;
  /** The nodes that hold one of those. */
  holders: Set<CodeNode>;
  /** The facts that are on their way to the end of an enclosing statement, by the jump that takes them there. */
  jumps: Map<string, Facts>;
  /** What an exception may leave behind in the innermost `try`. */
  thrown: Facts;
  steps: number;
}

const MOST_STEPS = 2_000_000;

export function traceOf(request: TraceRequest): Trace {
  const { body, subject } = request;
  const [index, outermost] = [indexOf(body), bodiesAround(body).at(-1)!];
  const parts = new Set([...request.aliases.values()].flatMap(withParts).map(pathOf));
  const uses = [...parts].flatMap((it) => [
    ...index.usesNear(it, subject),
    ...index.definitionsOf(it).map(({ value }) => value),
  ]);
  const holders = index.holdersOf(uses);
  const tracer: Tracer = {
    ...request,
    parts,
    holders,
    trace: new Map(),
    jumps: new Map(),
    thrown: undefined,
    steps: 0,
  };
  const facts = body === outermost ? request.atEntry : new Map();
  runAll(tracer, isAtRisk(tracer, facts) ? outermost.statements : index.statementsHolding(holders), facts);
  return tracer.trace;
}

export function note(tracer: Tracer, node: CodeNode, facts: Facts): Facts {
  if (++tracer.steps > MOST_STEPS) throw new Undecidable("its loops take too many steps to follow");
  tracer.trace.set(node, join(tracer.trace.get(node), facts));
  return facts;
}

/** For a lambda or a method of a local class. No jump leaves it, and any call may come before it runs. */
export function runLater(tracer: Tracer, statements: Statement[], facts: Facts): void {
  const { jumps, thrown } = tracer;
  tracer.jumps = new Map();
  runAll(tracer, statements, afterAnyCall(tracer, facts));
  Object.assign(tracer, { jumps, thrown });
}

export function runClass(tracer: Tracer, declaration: TypeDeclaration, facts: Facts): void {
  // Inside, `this` is another object.
  const captured = forgetting(facts, (path) =>
    withParts(tracer.aliases.get(path)!).some(({ kind }) => kind === "this"),
  );
  for (const body of bodiesOf(declaration))
    runLater(
      tracer,
      body.statements,
      captured && new Map([...captured, ...(body === tracer.body ? tracer.atEntry : [])]),
    );
}

function runAll(tracer: Tracer, statements: Statement[], facts: Facts): Facts {
  return statements.reduce((it, statement) => run(tracer, statement, it), facts);
}

/** Returns the facts that come to the next statement. */
function run(tracer: Tracer, statement: Statement, facts: Facts, label?: string): Facts {
  // Passing over what cannot touch the subject keeps a long method from costing its length for each of its subjects.
  if (!tracer.holders.has(statement) && !isAtRisk(tracer, facts)) {
    for (const name of jumpsOutOf(statement)) jump(tracer, name, facts);
    return statement.completes ? facts : undefined;
  }
  note(tracer, statement, facts);
  switch (statement.kind) {
    case "block":
      return runAll(tracer, statement.statements, facts);
    case "variables":
      return statement.declarators.reduce(
        (it, { variable, value }) => assign(tracer, useOf(variable), value, evaluate(tracer, value, it)),
        facts,
      );
    case "class":
      runClass(tracer, statement.declaration, facts);
      return facts;
    case "expression":
      return evaluate(tracer, statement.value, facts);
    case "assert":
      return split(tracer, statement.condition, facts)[0];
    case "if": {
      const [yes, no] = split(tracer, statement.condition, facts);
      const { then, otherwise } = statement;
      return join(run(tracer, then, yes), otherwise ? run(tracer, otherwise.statement, no) : no);
    }
    case "switch":
      return joining(tracer, ["break "], () => runSwitch(tracer, statement.block, facts));
    case "loop":
      return joining(tracer, ["break "], () => runLoop(tracer, statement, facts, label));
    case "try":
      return runTry(tracer, statement, facts);
    case "labeled":
      return joining(tracer, [`break ${statement.label}`], () => run(tracer, statement.body, facts, statement.label));
    case "return":
    case "throw":
    case "yield":
      return jump(tracer, statement.kind, evaluate(tracer, statement.value, facts));
    case "break":
    case "continue":
      return jump(tracer, `${statement.kind} ${statement.label}`, facts);
    case "empty":
      return facts;
  }
}

function jump({ jumps }: Tracer, name: string, facts: Facts): undefined {
  jumps.set(name, join(jumps.get(name), facts));
}

/** Runs a statement that some jumps end at, and adds their facts to its own. */
export function joining({ jumps }: Tracer, names: string[], runInside: () => Facts): Facts {
  const outer = names.map((name) => jumps.get(name));
  for (const name of names) jumps.delete(name);
  const facts = join(runInside(), ...names.map((name) => jumps.get(name)));
  for (const [index, name] of names.entries()) jumps.set(name, outer[index]);
  return facts;
}

export function runSwitch(tracer: Tracer, { selector, cases }: SwitchBlock, before: Facts): Facts {
  let rest = evaluate(tracer, selector, before);
  const { domain, aliases } = tracer;
  const entries = cases.map(({ labels, guard }) => {
    const own = labels.filter(({ kind }) => kind !== "default");
    const matches = own.map((label) => (aliases.has(pathOf(selector)) ? domain.matchOf(label) : undefined));
    const matched = narrow(tracer, selector, union(matches.map((it) => it?.possible ?? domain.all)), rest);
    const bound = own.length > 0 ? own.reduce((it, label) => bind(tracer, label, selector, it), matched) : undefined;
    const [entry, refused] = guard ? split(tracer, guard, bound) : [bound, undefined];
    rest = join(narrow(tracer, selector, ~union(matches.map((it) => it?.sure ?? 0n)), rest), refused);
    return entry;
  });

  let [after, falling, unmatched]: Facts[] = [undefined, undefined, rest];
  for (const [index, { labels, style, body }] of cases.entries()) {
    const isDefault = labels.some(({ kind }) => kind === "default");
    if (isDefault) unmatched = undefined;
    const end = runAll(tracer, body, join(entries[index], falling, isDefault ? rest : undefined));
    if (style === "colon") falling = end;
    else after = join(after, end);
  }
  return join(after, falling, unmatched);
}

/** Goes round until a round brings no new value. */
function runLoop(tracer: Tracer, loop: Loop, before: Facts, label = ""): Facts {
  const test = (facts: Facts): Facts[] => (loop.condition ? split(tracer, loop.condition, facts) : [facts, undefined]);
  const runBody = (facts: Facts): Facts => {
    const own = loop.element ? assign(tracer, useOf(loop.element), undefined, facts) : facts;
    const end = joining(tracer, [...new Set(["continue ", `continue ${label}`])], () => run(tracer, loop.body, own));
    return loop.update.reduce((it, update) => evaluate(tracer, update, it), end);
  };
  for (let head = runAll(tracer, loop.start, before); ;) {
    const [again, done] = test(loop.isTestedLast ? runBody(head) : head);
    const next = join(head, loop.isTestedLast ? again : runBody(again));
    if (next === head) return done;
    head = next;
  }
}

function runTry(tracer: Tracer, { guarded, catches, last }: Try, before: Facts): Facts {
  const { domain, jumps, thrown: outer } = tracer;
  Object.assign(tracer, { thrown: before, jumps: new Map() });
  let after = runAll(tracer, guarded, before);
  // Closing a resource is a call.
  if (guarded.length > 1) after = afterAnyCall(tracer, after);
  const { thrown } = tracer;
  let caught = 0n;
  for (const { variable, types, body } of catches) {
    // A clause gets what its types take, but for what the clauses above it have caught.
    const isOfSubject = catches.some((it) => tracer.aliases.has(pathOf(it.variable)));
    const matches = types.map((type) => (isOfSubject ? domain.instancesOf(type) : undefined));
    const taken = union(matches.map((it) => it?.possible ?? domain.all)) & ~caught;
    after = join(after, run(tracer, body, narrow(tracer, useOf(variable), taken, thrown)));
    caught |= union(matches.map((it) => it?.sure ?? 0n));
  }

  // Every way out goes through the `finally`.
  const { jumps: leaving, thrown: uncaught } = tracer;
  const finish = (facts: Facts): Facts => (last && facts ? run(tracer, last, facts) : facts);
  Object.assign(tracer, { jumps, thrown: join(outer, uncaught) });
  finish(uncaught);
  for (const [name, facts] of leaving) jump(tracer, name, finish(facts));
  return finish(after);
}
