/** The signs in other code that gets the subject, makes it, holds it, or calls its method. */
import type { Call, Creation, Expression } from "../../../../syntax/model.js";
import { referenceText, variableOf } from "../../../../syntax/names.js";
import { expressionsIn, operandsOf } from "../../../../syntax/walk.js";
import {
  calleesOf,
  codeNamed,
  codeOf,
  codeRunBy,
  gistsIn,
  has,
  isHidden,
  mayThrow,
  namedIn,
  type Code,
} from "../members.js";
import { partsOf, pathOf } from "../paths.js";
import type { Domain, Values } from "../values.js";
import { isNullCheck, namedBy, questionOf } from "./questions.js";
import type { Sign } from "./sign.js";
import type { Subject } from "./subject.js";

/**
 *     checkArgument(kind != PALLET);    // it is given a question
 *     requireSmall(kind);               // it is given the subject or its owner, and throws or assigns
 *     kinds.removeIf(Kind::isBulky);    // it changes what the subject is taken from
 */
export function signsOfCall(subject: Subject, call: Call | Creation, values: Values): Sign[] {
  const { domain, is, isOwner, isRelated, properties, index } = subject;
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

  const target = call.kind === "call" ? partsOf(call)[0]! : undefined;
  const at = call.arguments.findIndex(is);
  if (code.length > 0) {
    const isGiven = [target, ...call.arguments].some((it) => it && (is(it) || isOwner(it)));
    if (!isGiven || !(throws || has(code, "assigned", ...properties))) return signs;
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
  const asked = has([code], "asked", ...names) ? domain.all : namedIn(domain, [code], "tested");
  return [
    { kind: "rejects", values: rejected, listed: rejected, by: code.name, code },
    { kind: "asks", values: asked, listed: namedIn(domain, [code], "tested", "labels"), by: code.name },
  ];
}

/** The JDK's ways to choose among the elements of a stream or a set. */
const FILTERS = /^(filter|takeWhile|dropWhile|removeIf|removeAll|retainAll|complementOf|range)$/;

/**
 * What makes the subject may leave a variant out, or put another in its place:
 *
 *     kinds.stream().filter(Shop::isSmall).map(it -> switch (it) { … })
 *     switch (normalise(kind)) { … }
 */
export function signsOfSource(subject: Subject, source: Expression): Sign[] {
  const { domain } = subject;
  const nodes = domain.valuesOf(source) ? [] : expressionsIn(source);
  const isMapped = nodes.some((it) => it.kind === "call" && /^(flatM|m)ap/.test(it.name));
  return nodes.flatMap((node): Sign[] => {
    const given = node.kind === "call" ? node.arguments : node.kind === "opaque" ? operandsOf(node) : [];
    const by = "name" in node ? node.name : undefined;
    const [test] = by === "filter" && given[0]?.kind === "lambda" && !isMapped ? given[0].results : [];
    const { named = 0n, yes = 0n } = test ? questionOf({ ...subject, is: () => true }, test, domain.all) : {};
    const isChoosy = FILTERS.test(by ?? "")
      ? !given.every(isNullCheck)
      : given.length > 1 && given.every((it) => domain.valuesOf(it));
    const code = variableOf(node) || domain.valuesOf(node) ? [] : codeOf(domain.unit, node);
    const tested = namedIn(domain, code, "tested", "labels");
    const converts = node.kind === "call" && partsOf(node).some(subject.is) && namedIn(domain, code, "words") !== 0n;
    return [
      { kind: "rejects", values: named & ~yes, listed: named & yes },
      { kind: "asks", values: isChoosy ? domain.all : namedBy(domain, given.flatMap(expressionsIn)), by },
      { kind: "asks", values: converts ? domain.all : tested, listed: tested, by: code[0]?.name },
    ];
  });
}

/** The constructors, factories and setters of a class decide what its field holds: `Item { if (kind == PALLET) throw … }`. */
export function signsOfOwner({ domain, properties }: Subject, field: Expression): Sign[] {
  const [getter] = variableOf(field) || domain.valuesOf(field) ? [] : codeOf(domain.unit, field);
  if (!getter) return [];
  const { name } = getter.owner.declaration;
  const names = [...properties, ...getter.gists.flatMap((it) => it.returns ?? [])];
  const writers = [...names, name]
    .flatMap(gistsIn(getter.owner.unit).naming)
    .filter(({ assigned, calls }) => calls.has(name) || names.some((it) => assigned.has(it)));
  return [...new Set([name, ...writers.map((it) => it.name)])]
    .flatMap((it) => codeNamed(getter.owner, it))
    .flatMap((code) => {
      const [rejects, asks] = signsOfCode(
        domain,
        code,
        names.filter((it) => has([code], "rejected", it)),
      );
      return { kind: "asks", values: rejects!.values | asks!.values, listed: rejects!.listed, by: code.name };
    });
}

/** So do the members that fill a collection: `void add(Kind kind) { if (kind != PALLET) kinds.add(kind); }`. */
export function signsOfCollection({ domain }: Subject, source: Expression): Sign[] {
  const [field] = source.kind === "name" && !variableOf(source) ? codeOf(domain.unit, source) : [];
  const users = field?.gists[0]?.isField ? gistsIn(field.owner.unit).naming(field.gists[0].name) : [];
  const fillers = users.filter(({ calls }) => [...calls].some((it) => /^(add|put|offer|push)/.test(it)));
  return fillers.map(({ name, asked, tested }) => ({
    kind: "asks",
    values: asked.size > 0 ? domain.named(tested) : 0n,
    by: name,
  }));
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
