/** The signs in other code that gets the subject, or calls its method. */
import type { Call, Creation, Expression } from "../../../../syntax/model.js";
import { referenceText, variableOf } from "../../../../syntax/names.js";
import { expressionsIn } from "../../../../syntax/walk.js";
import { calleesOf, codeRunBy, gistsIn, hasInRole, isHidden, mayThrow, namedIn, type Code } from "../members.js";
import { takenFrom, pathOf } from "../paths.js";
import type { Domain, Values } from "../values.js";
import { namedBy, questionOf } from "./questions.js";
import type { Sign } from "./sign.js";
import { signsOfSource } from "./sources.js";
import type { Subject } from "./subject.js";

/**
 *     checkArgument(kind != PALLET);    // it is given a question
 *     requireSmall(kind);               // it is given the subject or its owner, and throws or assigns
 *     kinds.removeIf(Kind::isBulky);    // it changes what the subject is taken from
 */
export function signsOfCall(subject: Subject, call: Call | Creation, values: Values): Sign[] {
  const { domain, is, isOwner, isCollection, isRelated, properties, index } = subject;
  if (is(call) && call.arguments.length === 0) return [];
  const code = codeRunBy(domain.unit, call);
  const [by, throws] = [code[0]?.name ?? ("name" in call ? call.name : undefined), mayThrow(call, code)];
  const parameters = calleesOf(domain.unit, call)[0]?.declaration.parameters.map(referenceText);
  const questions = call.arguments.filter((_, at) => /boolean/i.test(parameters ? (parameters[at] ?? "") : "boolean"));
  const signs = (throws ? questions : []).flatMap((argument): Sign[] => {
    if (is(argument) || isOwner(argument) || isArithmetic(argument)) return [];
    const { named, unknown, yes } = questionOf(subject, argument, values);
    return [
      { kind: "rejects", values: named & ~yes, listed: named, by },
      { kind: "asks", values: named | unknown | (values & ~yes), by },
    ];
  });

  const target = call.kind === "call" ? takenFrom(call)[0]! : undefined;
  const at = call.arguments.findIndex(is);
  if (code.length > 0) {
    const isGiven = [target, ...call.arguments].some((it) => it && (is(it) || isOwner(it) || isCollection(it)));
    if (!isGiven || !(throws || hasInRole(code, "assigned", ...properties))) return signs;
    const own = code[0]!.gists[0];
    const names = target && is(target) ? [...(own?.asked ?? [])] : [...properties, own?.parameters[at] ?? ""];
    return [...signs, ...signsOfCode(domain, code[0]!, names)];
  }
  if (!target) return signs;
  const isLambda = index.definitionsOf(pathOf(target)).some(({ value }) => value.kind === "lambda");
  if (isLambda && at >= 0) return [{ kind: "asks", values, by: variableOf(target)?.name }];
  // A library may check in many ways: `assertThat(kind).isNotEqualTo(PALLET)`, `Preconditions.condition(kind != PALLET)`.
  const nodes = expressionsIn(call);
  if (nodes.some(is) && call.kind === "call" && (nodes.some((it) => mayThrow(it, [])) || isHidden(domain.unit, call)))
    signs.push({ kind: "asks", values: namedBy(domain, nodes), by });
  return isRelated(target) && !is(target) ? [...signs, ...signsOfSource(subject, call)] : signs;
}

function isArithmetic(expression: Expression): boolean {
  return expression.kind === "operation" && !expression.isComparison;
}

/** For a member that may throw or assign. `names` are those that the subject has in it. */
function signsOfCode(domain: Domain, code: Code, names: string[]): Sign[] {
  const rejected = namedIn(domain, [code], "rejected");
  const asked = hasInRole([code], "asked", ...names) ? domain.all : namedIn(domain, [code], "tested") | rejected;
  return [
    { kind: "rejects", values: namedIn(domain, [code], "surelyRejected"), listed: rejected, by: code.name, code },
    { kind: "asks", values: asked, listed: namedIn(domain, [code], "tested", "labels"), by: code.name },
  ];
}

/**
 * The variants that each member of the file which uses a method tests for: itself, by a member beside the method, or in
 * its own users. This stands in for the callers that are not followed.
 */
export function testedByUsers(domain: Domain, name: string, isFollowed: boolean, seen = new Set([name])): Values {
  const { naming, named } = gistsIn(domain.unit);
  const users = naming(name);
  let all = users.length > 0 ? domain.all : 0n;
  for (const { name: user, tested, labels, uses } of users) {
    const helpers = isFollowed ? [] : [...uses].filter((it) => !seen.has(it)).flatMap(named);
    const cases = !isFollowed && uses.has("default") ? labels : [];
    const own = domain.named([...tested, ...cases, ...helpers.flatMap((it) => [...it.tested])]);
    const goesOn = all & ~own && !seen.has(user) && seen.add(user);
    all &= goesOn ? own | testedByUsers(domain, user, isFollowed, seen) : own;
    if (!all) break;
  }
  return all;
}
