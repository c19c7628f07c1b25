/** What the fields and methods that a site's method uses do. It is read from their tokens, so none need be parsed. */
import { unescape } from "../../../syntax/escapes.js";
import type { Call, Expression } from "../../../syntax/model.js";
import { referenceText, variableOf } from "../../../syntax/names.js";
import { soundsLikeCheck, type Gist } from "../../../syntax/outline/gist.js";
import { gistsOf, type Gists } from "../../../syntax/outline/gists.js";
import { typeOf } from "../../../types/expressions.js";
import { symbolsOf } from "../../../types/hierarchy.js";
import { findField } from "../../../types/members.js";
import { keptPer, perUnit } from "../../../types/memo.js";
import type { ClassSymbol, Unit } from "../../../types/program.js";
import { candidatesOf, methodsOf, type Signature } from "../../../types/signatures.js";
import { meaningOf } from "../../../types/values.js";
import { takenFrom, withParts } from "./paths.js";
import { union, type Domain, type Values } from "./values.js";

/** Kept with the unit and not with its file, which a cache may hold for long. */
const files = keptPer<Unit, Gists>();

export function gistsIn(unit: Unit): Gists {
  return files(unit, "", () => gistsOf(unescape(unit.program.sources.texts([unit.path])[0]!).text));
}

/** A member of the repository, with the members of its file that it uses. Its own gists come first. */
export interface Code {
  /** `Parcel.isBulky` */
  name: string;
  owner: ClassSymbol;
  line: number;
  gists: Gist[];
}

/** Far enough for `validate` to call `check`, and that to read a set. */
const HOPS = 2;

export function codeNamed(owner: ClassSymbol, name: string, line = owner.declaration.span.line): Code[] {
  if (owner.unit.isStub) return [];
  const { named } = gistsIn(owner.unit);
  const { constants } = owner.declaration;
  const isOwn = (it: Gist): boolean =>
    it.owner === owner.declaration.name || constants.some(({ name }) => name === it.owner);
  const gists = new Set(named(name).filter(isOwn));
  for (let hop = 0; hop < HOPS; hop++)
    for (const used of [...gists].flatMap((it) => [...it.uses].flatMap(named))) gists.add(used);
  return [
    { name: [...new Set([owner.declaration.name, name])].filter(Boolean).join("."), owner, line, gists: [...gists] },
  ];
}

/** What a call, a `new`, a method reference or a field stands for. Empty if that is not in the repository. */
export const codeBehind = perUnit((unit, expression: Expression): Code[] => {
  if (expression.kind === "new")
    return symbolsOf([typeOf(unit, expression)]).flatMap((it) => codeNamed(it, it.declaration.name));
  const meaning = meaningOf(unit, expression);
  const members = meaning.kind === "field" ? [meaning.field] : calleesOf(unit, expression).slice(0, 1);
  return members.flatMap(({ owner, declaration }) => codeNamed(owner, declaration.name, declaration.span?.line));
});

/** The method that is called. If that is a library's, the set or the lambda that a field holds for it. */
export function codeRunBy(unit: Unit, call: Expression): Code[] {
  const code = codeBehind(unit, call);
  return code.length === 0 && call.kind === "call" && call.target && call.target.kind !== "call"
    ? codeBehind(unit, call.target)
    : code;
}

type Role = "words" | "assigned" | "labels" | "tested" | "rejected" | "surelyRejected" | "asked";

export function hasInRole(code: Code[], role: Role, ...words: string[]): boolean {
  return code.some(({ gists }) => gists.some((gist) => words.some((word) => gist[role].has(word))));
}

export function namedIn(domain: Domain, code: Code[], ...roles: Role[]): Values {
  return union(code.flatMap(({ gists }) => gists).flatMap((gist) => roles.map((role) => domain.named(gist[role]))));
}

export function mayThrow(call: Expression, code: Code[]): boolean {
  return (
    code.some(({ gists }) => gists.some((it) => it.throws)) || (call.kind === "call" && soundsLikeCheck(call.name))
  );
}

export const calleesOf = perUnit((unit, expression: Expression): Signature[] => {
  if (expression.kind === "method-reference") {
    const target = meaningOf(unit, expression.target);
    return methodsOf(target.kind === "type" ? target.type : typeOf(unit, expression.target), expression.name);
  }
  if (expression.kind !== "call") return [];
  return candidatesOf(unit, expression).filter(
    ({ declaration }) => declaration.isVarargs || declaration.parameters.length === expression.arguments.length,
  );
});

/** Whether a call changes nothing, and so gives the same answer twice. `getState()` does, and `next()` does not. */
export const onlyReads = perUnit((unit, call: Call): boolean => {
  const [callee] = calleesOf(unit, call);
  const gists = codeBehind(unit, call)[0]?.gists ?? [];
  if (gists.length > 0 && !gists.some(({ isAbstract }) => isAbstract)) {
    const isKnown = (name: string): boolean => isGetterName(name) || gists.some((it) => it.name === name);
    return gists.every((it) => it.isField || (it.assigned.size === 0 && [...it.calls].every(isKnown)));
  }
  if (callee?.owner.unit.file.package === "java.util") return /^(get|peek|size|contains|is)/.test(call.name);
  if (call.arguments.length > 0) return false;
  // A record or Lombok implies the method, or we have only its name to go by: `getState()`, or `State state()`.
  const isImplied = callee !== undefined && !callee.owner.unit.isStub && !callee.declaration.span;
  const result = callee ? referenceText(callee.declaration.result).toLowerCase() : "";
  return isImplied || isGetterName(call.name) || result.includes(call.name.toLowerCase());
});

/** Whether we cannot tell what a call does. What the JDK's classes do is known, but for what they call back. */
export function isHidden(unit: Unit, call: Call): boolean {
  const [callee] = calleesOf(unit, call);
  const [owner] = callee ? [callee.owner] : symbolsOf(call.target ? [typeOf(unit, call.target)] : []);
  if (owner?.unit.isStub) return /^java\.(util\.function|lang\.Runnable)/.test(owner.name);
  if (!callee) return !takesText(call) && !withParts(call).some((it) => it.kind === "name" && it.name === "System");
  return codeBehind(unit, call).some(({ gists }) => gists[0]?.isAbstract) && !onlyReads(unit, call);
}

/** Such a call only logs, if it is a library's. */
export function takesText(call: Call): boolean {
  const isText = (it: Expression): boolean =>
    (it.kind === "literal" && it.text.startsWith('"')) || (it.kind === "operation" && it.operands.some(isText));
  return call.arguments.some(isText);
}

function isGetterName(name: string): boolean {
  return /^((get|is)(?!Next|And|Or[A-Z])[A-Z].*|name|ordinal|equals)$/.test(name);
}

/** `state`, for that field and for `state()` and `getState()`. */
export function propertyOf(expression: Expression): string {
  return "name" in expression ? expression.name.replace(/^get(\p{Lu})/u, (_, it: string) => it.toLowerCase()) : "";
}

/** Whether no call can change a value: a local, a final field or a record's component, taken from another such value. */
export function isStable(unit: Unit, expression: Expression): boolean {
  if (variableOf(expression) || ["this", "literal"].includes(expression.kind)) return true;
  if (meaningOf(unit, expression).kind === "type") return true;
  if (!takenFrom(expression).every((it) => isStable(unit, it))) return false;
  const isFinal = (field: ReturnType<typeof findField>): boolean =>
    !!field &&
    (field.declaration.modifiers.includes("final") || field.owner.declaration.components.includes(field.declaration));
  const meaning = meaningOf(unit, expression);
  if (meaning.kind === "field") return isFinal(meaning.field);
  const [code] = expression.kind === "call" ? codeBehind(unit, expression) : [];
  if (!code) return expression.kind === "typed";
  const [getter] = code.gists.filter(({ isField }) => !isField);
  return isFinal(findField(code.owner, getter ? (getter.returns ?? "") : propertyOf(expression)));
}
