/** Which variants can be the subject when a site's method starts. */
import type { Call, Method, TypeDeclaration } from "../../../syntax/model.js";
import { referenceText } from "../../../syntax/names.js";
import type { Body } from "../../../syntax/statements.js";
import { bodiesAround, walk } from "../../../syntax/walk.js";
import { ancestorsOf, symbolsOf } from "../../../types/hierarchy.js";
import { symbolOf, type Unit } from "../../../types/program.js";
import type { Leaf } from "../coverage.js";
import type { TypedSite } from "../typed-site.js";
import { offsetsOf, wordsIn } from "../words.js";
import { namesOfLeaf } from "./mentions.js";
import { isThis, subjectOf, variableOf, type Subject } from "./subject.js";
import { trace } from "./trace.js";
import type { Domain, Values } from "./values.js";

export function valuesAtEntry(typed: TypedSite, subject: Subject, domain: Domain): Values {
  const { selector, selectorText, body, scope } = typed.site;
  const { method } = body;
  if (!method) return domain.all;
  if (!method.modifiers.includes("private")) {
    const isOnThis = isThis(selector) || subject.is({ kind: "this", scope });
    return domain.all & ~domain.of(isOnThis ? domain.leaves.filter((leaf) => overrides(leaf, typed.unit, body)) : []);
  }
  const index = body.parameters.findIndex((it) => it === variableOf(selector) && it.name === selectorText);
  return index < 0 || method.isVarargs ? domain.all : valuesPassed(typed.unit, method, index, domain);
}

/** A variant with a method of its own never runs the inherited one, unless it calls `super`. */
function overrides({ type, constant, isImagined }: Leaf, unit: Unit, { owner, method }: Body): boolean {
  const [variant] = symbolsOf([type]);
  if (!variant || isImagined) return false;
  const declarer = symbolOf(unit, owner);
  const signature = ({ name, parameters }: Method): string =>
    `${name}(${parameters.map((it) => /\w*\W*$/.exec(referenceText(it).replace(/<.*>/, ""))![0]).join()})`;
  const replaces = (own: Unit, declaration: TypeDeclaration | undefined): boolean =>
    declaration?.methods.some((it) => signature(it) === signature(method!) && !wordsIn(own, it.span).has("super")) ??
    false;
  const between = [...ancestorsOf(variant).classes].filter(
    (it) => it !== declarer && ancestorsOf(it).classes.has(declarer),
  );
  return replaces(variant.unit, constant?.body) || between.some((it) => replaces(it.unit, it.declaration));
}

/**
 * All callers of a private method are in its file: `case PALLET -> 9000; default -> small(kind);`. A caller that passes a
 * constant turns nothing away, since the next caller will pass the new one.
 */
function valuesPassed(unit: Unit, method: Method, index: number, domain: Domain): Values {
  const bodies = unit.file.declarations.flatMap((it) => it.bodies);
  const declared = new Set(unit.file.declarations.flatMap(({ methods }) => methods.map(({ span }) => span?.start)));
  const names = domain.leaves.flatMap(namesOfLeaf);
  // A caller that names no variant passes any, so it need not have been parsed.
  const isTelling = (offset: number): boolean => {
    const words = wordsIn(unit, bodies.find(({ span }) => span.start <= offset && offset < span.end)?.codeSpan);
    return names.some((name) => words.has(name));
  };
  if (!offsetsOf(unit, method.name).every((offset) => declared.has(offset) || isTelling(offset))) return domain.all;

  let passed = 0n;
  const passedBy = (call: Call, caller: Body): Values => {
    const argument = call.arguments[index]!;
    const question = {
      subject: subjectOf(argument, caller),
      domain,
      mutates: () => false,
      entering: (_: Body, values: Values) => values,
    };
    return trace(bodiesAround(caller).at(-1)!, question).valuesAt.get(argument) ?? domain.all;
  };
  for (const caller of bodies) {
    walk(caller.statements, {
      expression(it) {
        if (it.kind === "method-reference" && it.name === method.name) passed = domain.all;
        const isCall =
          it.kind === "call" && it.name === method.name && it.arguments.length === method.parameters.length;
        if (isCall && passed !== domain.all) passed |= passedBy(it, caller);
      },
    });
  }
  return passed || domain.all;
}
