/** What a condition asks of the subject. */
import type { Expression } from "../../../../syntax/model.js";
import { referenceText, variableOf, wordsOfLabel } from "../../../../syntax/names.js";
import { expressionsIn, operandsOf } from "../../../../syntax/walk.js";
import { calleesOf, codeBehind, codeRunBy, hasInRole, namedIn, type Code } from "../members.js";
import { takenFrom } from "../paths.js";
import { singledOut, union, type Domain, type Values } from "../values.js";
import { withDefinitions, type Subject } from "./subject.js";

export interface Question {
  /** The variants for which the answer may be true, and those for which it may be false. */
  yes: Values;
  no: Values;
  /** Those that it names. */
  named: Values;
  /** Those whose answer we cannot tell. */
  unknown: Values;
  /** The methods and sets that give that answer. */
  code: Code[];
  /** What asks it, for a message. */
  by?: string;
}

/** `values` are the variants that come to the condition. */
export function questionOf(subject: Subject, condition: Expression, values: Values): Question {
  if (condition.kind === "not") {
    const inner = questionOf(subject, condition.operand, values);
    return { ...inner, yes: inner.no, no: inner.yes };
  }
  if (condition.kind === "and" || condition.kind === "or") {
    const [goesOn, settles] = condition.kind === "and" ? (["yes", "no"] as const) : (["no", "yes"] as const);
    const parts: Question[] = [];
    for (const it of condition.operands) parts.push(questionOf(subject, it, parts.at(-1)?.[goesOn] ?? values));
    const settled = union(parts.map((it) => it[settles]));
    return { ...merged(parts, values), [goesOn]: parts.at(-1)![goesOn], [settles]: settled };
  }
  const { domain, index, sources } = subject;
  const none = merged([], values);
  const test = domain.testOf(condition, subject.is);
  if (test) return { ...none, yes: values & test.possible, no: values & ~test.sure, named: singledOut(domain, test) };

  // Where the subject comes from is no part of what is asked of it.
  const definitions = withDefinitions(condition, index).filter((it) => it === condition || !sources.includes(it));
  const nodes = definitions.flatMap(expressionsIn);
  if (!nodes.some((it) => subject.isRelated(it) || (it.kind === "call" && takenFrom(it).some(subject.isRelated))))
    return none;
  const unknown = nodes.flatMap((node) => {
    const code = codeAsked(subject, node);
    return code
      ? { ...none, unknown: values, code, by: code[0]?.name ?? ("name" in node ? node.name : undefined) }
      : [];
  });
  const whole = { ...merged(unknown, values), named: namedBy(domain, nodes) };
  // `BULKY.contains(kind)` and `isBulky(kind)` are likely to be true for just those that they name.
  const isPlain = condition.kind === "call" && !whole.code.some(({ gists }) => gists.some((it) => it.isHedged));
  const listed = isPlain ? namedIn(domain, whole.code, "tested", "labels") : 0n;
  return listed ? { ...whole, yes: values & listed, no: values & ~listed } : whole;
}

function merged(parts: Question[], values: Values): Question {
  const [named, unknown] = [union(parts.map((it) => it.named)), union(parts.map((it) => it.unknown))];
  const { by } = parts.find((it) => it.by) ?? {};
  return { yes: values, no: values, named, unknown, code: parts.flatMap((it) => it.code), by };
}

/**
 * The code that answers a question which we cannot follow, or undefined if a node asks none. Any use of the subject but a
 * test is one. So is a method of its owner, unless we can read it and it has nothing to do with the subject:
 *
 *     if (item.isBulky()) return;     // boolean isBulky() { return kind.weight > 30; }
 *     if (item.isPaid()) return;      // boolean isPaid() { return paid; }
 */
function codeAsked({ domain, is, isOwner, properties }: Subject, node: Expression): Code[] | undefined {
  const operands = node.kind === "call" ? takenFrom(node) : operandsOf(node);
  if (is(node) || isOwner(node) || isNullCheck(node) || domain.testOf(node, is)) return undefined;
  // `kind == expected` tells no variants apart, as `kind == DEFAULT` may.
  const varies = (it: Expression): boolean => !!variableOf(it) || (it.kind === "call" && it.arguments.length > 0);
  if (node.kind === "equals" && operands.every((it) => is(it) || varies(it))) return undefined;
  if (operands.some(is)) return codeRunBy(domain.unit, node);
  if (!operands.some(isOwner)) return undefined;
  if (node.kind !== "call") return node.kind === "instanceof" ? [] : undefined;
  const code = codeBehind(domain.unit, node);
  if (code.length === 0) return isOwner(operands[0]!) && calleesOf(domain.unit, node).length === 0 ? [] : undefined;
  // Subclasses answer for themselves where the method is abstract, or only has a default.
  const own = code[0]!.gists[0];
  const isOpen = own?.isAbstract || ["true", "false"].includes(own?.returns ?? "");
  return isOpen || hasInRole(code, "words", ...properties) ? code : undefined;
}

export function isNullCheck(node: Expression): boolean {
  if (node.kind === "equals") return operandsOf(node).some(({ kind }) => kind === "null");
  return "name" in node && /(^is|[nN]o[nt])Null$/.test(node.name);
}

/** The variants that some expressions spell: `PALLET`, `"PALLET"`, `instanceof Pallet` or `Pallet.class`. */
export function namedBy(domain: Domain, expressions: Expression[]): Values {
  return domain.named(
    expressions.flatMap((it) => {
      if (it.kind === "name" || it.kind === "select") return it.name;
      if (it.kind === "literal") return it.text.slice(1, -1);
      if (it.kind === "instanceof") return wordsOfLabel(it.pattern);
      return it.kind === "typed" ? referenceText(it.type).split(/[<>.,]/) : [];
    }),
  );
}
