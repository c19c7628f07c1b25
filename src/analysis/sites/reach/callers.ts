/** What is known of the subject before its method starts. */
import type { Call, Expression, Method, TypeDeclaration } from "../../../syntax/model.js";
import { referenceText, variableOf } from "../../../syntax/names.js";
import type { Body } from "../../../syntax/statements.js";
import { walk } from "../../../syntax/walk.js";
import { ancestorsOf, symbolsOf } from "../../../types/hierarchy.js";
import { append } from "../../../types/layout.js";
import { keptPer, memoized } from "../../../types/memo.js";
import { symbolOf, type Unit } from "../../../types/program.js";
import type { Leaf } from "../coverage.js";
import { gistsIn } from "./members.js";
import { pathOf, THIS } from "./paths.js";

/** A call or a method reference, and the code that it stands in. */
export interface Caller {
  call: Call | (Expression & { kind: "method-reference" });
  body: Body;
}

const callers = keptPer<Method, Caller[]>();

/** All the callers of a private method are in its file. Empty for any other, and if some of them were not parsed. */
export function callersOf(unit: Unit, { method, owner }: Body): Caller[] {
  if (!method?.modifiers.includes("private") || !owner.methods.includes(method)) return [];
  return callers(method, "", () => {
    const bodies = unit.file.declarations.flatMap((it) => it.bodies);
    const parsed = new Set(bodies.map(({ member }) => member));
    const users = gistsIn(unit).naming(method.name);
    if (users.some(({ name }) => !parsed.has(name))) return [];
    const fits = ({ call }: Caller): boolean =>
      call.kind !== "call" || method.isVarargs || call.arguments.length === method.parameters.length;
    return callsIn(unit).get(method.name)?.filter(fits) ?? [];
  });
}

/** By the name of the method. */
const callsIn = memoized(({ file }: Unit) => {
  const calls = new Map<string, Caller[]>();
  for (const body of file.declarations.flatMap((it) => it.bodies)) {
    walk(body.statements, {
      expression(call) {
        if (call.kind === "call" || call.kind === "method-reference") append(calls, call.name, { call, body });
      },
    });
  }
  return calls;
});

/** How a caller writes a parameter, a field, or what is taken from them. */
export function asPassed(expression: Expression, callee: Body, { call, body }: Caller): Expression | undefined {
  if (call.kind !== "call" || callee.method!.isVarargs) return undefined;
  const variable = variableOf(expression);
  if (variable) return call.arguments[callee.parameters.indexOf(variable)];
  if (pathOf(expression) === "this") return call.target ?? (body.owner === callee.owner ? THIS : undefined);
  const isGetter = expression.kind === "call" && expression.arguments.length === 0;
  if (!isGetter && expression.kind !== "name" && expression.kind !== "select") return undefined;
  const target = asPassed(("target" in expression && expression.target) || THIS, callee, { call, body });
  if (!target || (target === THIS && !("target" in expression && expression.target))) return target && expression;
  return expression.kind === "name" ? { ...expression, kind: "select", target } : { ...expression, target };
}

/** A variant with a method of its own never runs the inherited one, unless it calls it on `super`. */
export function overrides({ type, constant, isImagined }: Leaf, unit: Unit, { owner, method }: Body): boolean {
  const [variant] = symbolsOf([type]);
  if (!variant || isImagined || !method || method.modifiers.includes("private")) return false;
  const declarer = symbolOf(unit, owner);
  const signature = ({ name, parameters }: Method): string =>
    `${name}(${parameters.map((it) => /\w*\W*$/.exec(referenceText(it).replace(/<.*>/, ""))![0]).join()})`;
  const replaces = (own: Unit, declaration: TypeDeclaration | undefined): boolean =>
    !!declaration?.methods.some((it) => signature(it) === signature(method)) &&
    !gistsIn(own)
      .naming("super")
      .some((it) => it.owner === (declaration.name || constant?.name) && it.inherits.has(method.name));
  const between = [...ancestorsOf(variant).classes].filter(
    (it) => it !== declarer && ancestorsOf(it).classes.has(declarer),
  );
  return replaces(variant.unit, constant?.body) || between.some((it) => replaces(it.unit, it.declaration));
}
