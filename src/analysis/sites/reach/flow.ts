/** Which variants can be one subject at each point of its method, given what the method's callers pass. */
import type { Expression } from "../../../syntax/model.js";
import { CALLER_LEVELS } from "../../../syntax/parse.js";
import type { Body } from "../../../syntax/statements.js";
import { keptPer, once } from "../../../types/memo.js";
import { asPassed, callersOf, overrides, type Caller } from "./callers.js";
import { valuesAt } from "./evaluate.js";
import type { Fact } from "./facts.js";
import { aliasesOf, bare, indexOf, pathOf, type MethodIndex, type CodeNode, type Path } from "./paths.js";
import { traceOf } from "./trace.js";
import type { Domain, Values } from "./values.js";

export interface Flow {
  body: Body;
  index: MethodIndex;
  subject: Expression;
  aliases: ReadonlyMap<Path, Expression>;
  domain: Domain;
  callers: Caller[];
  /** The flow of what a caller passes for the subject. A constant has none, as the next caller will pass the new one. */
  inCaller(caller: Caller, alias: Expression): Flow | undefined;
  /** What the subject can be at a node, if no call changes a field. */
  expectedAt(node: CodeNode): Values;
  /** What it can be whatever the calls do. Only this is proof. */
  possibleAt(node: CodeNode): Values;
}

type Reading = "expectedAt" | "possibleAt";

const flows = keptPer<Domain, Flow>();

/** All the sites and calls of a method that have one subject share its flow. */
export function flowOf(body: Body, written: Expression, domain: Domain, levels = CALLER_LEVELS): Flow {
  const subject = bare(written);
  return flows(domain, `${body.span.start} ${body.member} ${pathOf(subject)} ${levels}`, () => {
    const index = indexOf(body);
    const aliases = aliasesOf(index, subject);
    const callers = levels > 0 ? callersOf(domain.unit, body) : [];
    const inCaller = (caller: Caller, alias: Expression): Flow | undefined => {
      const passed = asPassed(alias, body, caller);
      return passed && !domain.valuesOf(passed) ? flowOf(caller.body, passed, domain, levels - 1) : undefined;
    };
    const atEntry = (at: Reading): Map<Path, Fact> => {
      const facts = [...aliases].map(([path, alias]): [Path, Fact] => {
        // Once one caller passes anything, the others need no trace.
        const passed = callers.reduce(
          (all, it) => (all === domain.all ? all : all | (inCaller(it, alias)?.[at](it.call) ?? domain.all)),
          0n,
        );
        const overriding = path === "this" ? domain.where((leaf) => overrides(leaf, domain.unit, body)) : 0n;
        return [path, { values: (callers.length > 0 ? passed : domain.all) & ~overriding }];
      });
      return new Map(facts.filter(([, { values }]) => values !== domain.all));
    };
    const reading = (at: Reading): Flow[Reading] => {
      const trace = once(() =>
        traceOf({ body, subject, domain, aliases, trustsCalls: at === "expectedAt", atEntry: atEntry(at) }),
      );
      return (node) => valuesAt(trace(), domain, subject, trace().get(node));
    };
    return {
      body,
      index,
      subject,
      aliases,
      domain,
      callers,
      inCaller,
      expectedAt: reading("expectedAt"),
      possibleAt: reading("possibleAt"),
    };
  });
}
