/** All that has to do with a subject in its method. A trace needs to be sure of each link, and a doubt does not. */
import type { Expression } from "../../../../syntax/model.js";
import { variableOf } from "../../../../syntax/names.js";
import type { Statement } from "../../../../syntax/statements.js";
import { expressionsIn, operandsOf } from "../../../../syntax/walk.js";
import { keptPer } from "../../../../types/memo.js";
import type { Flow } from "../flow.js";
import { propertyOf } from "../members.js";
import {
  aliasesOf,
  copiesOf,
  optionsOf,
  takenFrom,
  pathOf,
  withParts,
  type MethodIndex,
  type CodeNode,
} from "../paths.js";
import type { Domain } from "../values.js";

export interface Subject {
  flow: Flow;
  domain: Domain;
  index: MethodIndex;
  is: (expression: Expression) => boolean;
  /** Whether the subject is taken from a value, as `order.state()` is from `order`. */
  isOwner: (expression: Expression) => boolean;
  /** The subject, its owners, and the variables in its sources. */
  isRelated: (expression: Expression) => boolean;
  /** What it or an owner is made by: `normalise(kind)`, or the stream that a lambda is given to. */
  sources: Expression[];
  /** What it or an owner is an element of, under each of its names. */
  collections: Expression[];
  isCollection: (expression: Expression) => boolean;
  /** The names that its owner's class has for it. */
  properties: string[];
  /** The nodes that use a related value or a flag made from one, in the order of their statements. */
  steps: Step[];
}

export interface Step {
  node: CodeNode;
  statement: Statement;
}

/** The other nodes only hold a value. */
function asks(node: CodeNode): boolean {
  return !["name", "index", "this", "variables", "expression", "return"].includes(node.kind);
}

const subjects = keptPer<Flow, Subject>();

export function subjectOf(flow: Flow): Subject {
  return subjects(flow, "", () => findSubject(flow));
}

function findSubject(flow: Flow): Subject {
  const { index, domain } = flow;
  const own = [...flow.aliases.values()].filter((it) => !domain.valuesOf(it));
  const nodesUsing = (values: Expression[]): CodeNode[] =>
    [...new Set(values.map(pathOf))]
      .flatMap((it) => index.usesNear(it, flow.subject))
      .flatMap((it) => index.withinStatement(it));
  const aliases = own.flatMap((it) => [it, ...copiesOf(index, it, index.usesNear(pathOf(it), flow.subject))]);
  const holders = own.flatMap((it) => takenFrom(it).slice(0, 1)).flatMap(withParts);
  const owners = holders.flatMap((it) => [...aliasesOf(index, it).values()]);
  const origins = [...own, ...owners].flatMap((it) => [it, ...elementsOf(it)]);
  const collections = [...own, ...owners]
    .flatMap(elementsOf)
    .flatMap((it) => withDefinitions(it, index))
    .flatMap(receiversOf);
  const sources = [...new Set(origins.flatMap((it) => withDefinitions(it, index)))];
  const related = [...aliases, ...owners, ...sources.flatMap(expressionsIn).filter(variableOf)];

  const nodes = nodesUsing(related);
  const steps = [...new Set([...nodes, ...nodesUsing(nodes.filter(asks).flatMap((it) => index.targetsOf(it)))])]
    .filter(asks)
    .map((node) => ({ node, statement: index.statementOf(node) }));
  const members = own.filter((it) => !variableOf(it));
  return {
    ...{ flow, domain, index, sources, collections },
    is: isAmong(aliases),
    isOwner: isAmong(owners),
    isCollection: isAmong(collections),
    isRelated: isAmong(related),
    properties: members.flatMap((it) => ("name" in it ? [it.name, propertyOf(it)] : [])),
    steps: steps.sort((a, b) => a.statement.span.start - b.statement.span.start),
  };
}

function isAmong(values: Expression[]): (expression: Expression) => boolean {
  const paths = new Set(values.map(pathOf));
  return (expression) => paths.has(pathOf(expression));
}

/** What the variable of a loop or a lambda is an element of. */
function elementsOf(expression: Expression): Expression[] {
  const origin = variableOf(expression)?.origin;
  if (origin?.kind === "element") return [origin.of];
  const destination = origin?.kind === "parameter" ? origin.lambda.destination : undefined;
  return destination?.kind === "argument" ? operandsOf(destination.call).filter(({ kind }) => kind !== "lambda") : [];
}

/** `kinds.stream()` and `kinds`. */
function receiversOf(expression: Expression): Expression[] {
  return [expression, ...(expression.kind === "call" && expression.target ? receiversOf(expression.target) : [])];
}

/** A flag has a definition or two. A local with many is a sum, which tells nothing: `total += cents(kind);`. */
const MOST_DEFINITIONS = 4;

/** An expression, and the values of its locals: `boolean isBig = kind.isBulky();` asks what `if (isBig)` decides. */
export function withDefinitions(expression: Expression, index: MethodIndex, depth = 2): Expression[] {
  const locals = depth > 0 ? expressionsIn(expression).filter(variableOf) : [];
  const definitions = locals.flatMap((it) => index.definitionsOf(pathOf(it)).slice(0, MOST_DEFINITIONS));
  const values = definitions.flatMap(({ value }) => optionsOf(value));
  return [expression, ...values.flatMap((it) => withDefinitions(it, index, depth - 1))];
}
