/** The signs in an `if`, a loop, a switch, a conditional, `&&` and `||`. */
import type { Expression } from "../../../../syntax/model.js";
import { wordsOfLabel } from "../../../../syntax/names.js";
import type { Statement, SwitchBlock } from "../../../../syntax/statements.js";
import { expressionsIn, jumpsOutOf } from "../../../../syntax/walk.js";
import { codeRunBy, hasInRole, isHidden, mayThrow, namedIn } from "../members.js";
import { isStatement, pathOf, type CodeNode } from "../paths.js";
import { NULL, union, type Values } from "../values.js";
import { questionOf, type Question } from "./questions.js";
import type { Sign } from "./sign.js";
import type { Subject } from "./subject.js";

/** The signs of a node for the code in one of its ways, which all the other ways pass by. */
export function signsAround(subject: Subject, node: CodeNode, inner: CodeNode, values: Values): Sign[] {
  const { question, ways } = branchingOf(subject, node, values) ?? {};
  if (!question || !ways?.some(({ nodes }) => nodes.includes(inner))) return [];
  // The trace has followed the labels of a switch on the subject, and what falls through them.
  if ("block" in node && subject.flow.aliases.has(pathOf(node.block!.selector)) && !question.unknown) return [];
  const others = ways.flatMap((it) => (it.nodes.includes(inner) ? [] : it.values));
  return signsOfWay(subject, question, union(others), "leaves", values);
}

/** The signs of a node for the code after it. Its ways meet again there, unless they leave. */
export function signsBehind(subject: Subject, node: CodeNode, values: Values): Sign[] {
  const { question, ways = [] } = branchingOf(subject, node, values) ?? {};
  if (!question?.named && !question?.unknown) return [];
  return ways.flatMap((way) => signsOfWay(subject, question, way.values, effectOf(subject, way.nodes, node), values));
}

/** The variants that a node's question names. A method or a set that lists any may turn the others away. */
export function namedAt(subject: Subject, node: CodeNode, values: Values): Values {
  const { named = 0n, code = [] } = branchingOf(subject, node, values)?.question ?? {};
  return namedIn(subject.domain, code, "tested", "labels") ? subject.domain.all : named;
}

interface Branching {
  question: Question;
  /** Where it sends control, with the variants that may go there. */
  ways: { values: Values; nodes: CodeNode[] }[];
}

function branchingOf(subject: Subject, node: CodeNode, values: Values): Branching | undefined {
  const fork = (condition: Expression, ...targets: [CodeNode[], CodeNode[]]): Branching => {
    const question = questionOf(subject, condition, values);
    return { question, ways: targets.map((nodes, at) => ({ values: at === 0 ? question.yes : question.no, nodes })) };
  };
  if (node.kind === "if") return fork(node.condition, [node.then], node.otherwise ? [node.otherwise.statement] : []);
  if (node.kind === "loop") return node.condition && fork(node.condition, [node.body, ...node.update], []);
  if (node.kind === "assert") return fork(node.condition, [], [{ ...node, kind: "throw", completes: false }]);
  if (node.kind === "choice" && node.condition) return fork(node.condition, [node.options[0]!], [node.options[1]!]);
  if (node.kind === "and") return fork({ ...node, operands: node.operands.slice(0, -1) }, node.operands.slice(1), []);
  if (node.kind === "or") return fork({ ...node, operands: node.operands.slice(0, -1) }, [], node.operands.slice(1));
  return "block" in node && node.block ? switching(subject, node.block, values) : undefined;
}

function switching(subject: Subject, { selector, cases }: SwitchBlock, values: Values): Branching {
  const isRelated = expressionsIn(selector).some(subject.isRelated);
  const named = cases.map(({ labels }) => (isRelated ? subject.domain.named(labels.flatMap(wordsOfLabel)) : 0n));
  const ways = cases.map(({ body }, at) => ({ values: values & (named[at] || ~union(named)), nodes: body }));
  const guards = cases.flatMap(({ guard }, at) => (guard ? questionOf(subject, guard, ways[at]!.values) : []));
  const asked = questionOf(subject, selector, values);
  const unknown = union([asked, ...guards].map((it) => it.unknown));
  const both = union(ways.flatMap((it, at) => (cases[at]!.guard ? it.values : [])));
  return { question: { ...asked, yes: both, no: both, unknown, named: asked.named | union(named) }, ways };
}

type Effect = "leaves" | "may leave" | undefined;

/** For the variants that take one way, out of `all` that come to its question. */
function signsOfWay({ domain }: Subject, question: Question, way: Values, effect: Effect, all: Values): Sign[] {
  if (!effect) return [];
  const { named, unknown, code, by, yes, no } = question;
  const kind = effect === "leaves" ? "rejects" : "tests";
  const listed = namedIn(domain, code, "tested", "labels");
  const takesTheRest = (way & ~named & ~NULL) !== 0n;
  const isChosen = effect === "leaves" && (way | NULL) !== (all | NULL);
  return [
    { kind, values: way & named & ~(yes & no), by },
    { kind: listed & yes & no ? "tests" : kind, values: way & listed, listed, by, code: code[0] },
    { kind: "tests", values: way & named, by },
    { kind: "asks", values: isChosen ? way | unknown : unknown, listed: takesTheRest ? named & ~way : 0n, by },
  ];
}

/** What a way does to the variants that take it. To replace the subject is to leave, and to set a flag may be. */
function effectOf(subject: Subject, nodes: CodeNode[], branching: CodeNode): Effect {
  const own = "block" in branching ? ["break ", "yield"] : branching.kind === "loop" ? ["break ", "continue "] : [];
  const jumpOf = (it: Statement): Effect =>
    jumpsOutOf(it).every((jump) => own.includes(jump)) ? undefined : it.completes ? "may leave" : "leaves";
  const jumps = nodes.filter(isStatement).map(jumpOf);
  if (jumps.includes("leaves")) return "leaves";
  const effects = [...jumps, ...nodes.flatMap(expressionsIn).map((it) => effectOfExpression(subject, it))];
  return effects.includes("leaves") ? "leaves" : effects.find(Boolean);
}

function effectOfExpression({ index, isRelated, properties, domain: { unit } }: Subject, it: Expression): Effect {
  if (it.kind === "assignment") {
    return isRelated(it) ? "leaves" : index.isInCondition(pathOf(it)) ? "may leave" : undefined;
  }
  if (it.kind !== "call") return undefined;
  const code = codeRunBy(unit, it);
  if (code[0] ? code[0].gists[0]?.throws === "always" : /^(fail|throw|exit)/.test(it.name)) return "leaves";
  return mayThrow(it, code) || isHidden(unit, it) || hasInRole(code, "assigned", ...properties)
    ? "may leave"
    : undefined;
}
