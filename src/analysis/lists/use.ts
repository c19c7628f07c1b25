/** What a list does with its variants, and what it goes by, as far as the lines of its entries tell. */
import { posix } from "node:path";
import { plainSpelling } from "../changes/renames.js";
import { lastName } from "../changes/keys.js";
import { isJava } from "../contract/snapshot.js";
import { isProse } from "../triage/alive.js";
import type { Use, Words } from "../triage/candidate.js";
import type { Hierarchy } from "./hierarchy.js";
import { wordsOfEntries, type ListEntry, type List } from "./read/list.js";

export function useOfList(list: List, { kind }: Hierarchy): Use {
  switch (list.form) {
    case "enum":
      return "copy";
    case "results":
      return list.isByName || list.throws ? "factory" : "outcome";
    case "visitor":
      return "lookup";
    case "overloads":
    case "methods":
      return "membership";
    case "tests":
      // `a == LINEN || a == SILK` is one question, and a ladder of `if`s has an answer for each.
      return linesOf(list).filter((line) => /\b(if|case)\b|\s\?\s/.test(line)).length > 1 ? "lookup" : "membership";
    case "items":
    case "words":
      if (list.form === "words" && (isDeclaration(list) || isConstraint(list))) return "copy";
      // Classes side by side are a registry, as in `@JsonSubTypes` or a service file.
      if (kind === "enum" && (isBare(list) || fillsLocals(list))) return "membership";
      return list.isSpread ? "members" : "lookup";
  }
}

function linesOf({ entries }: List): string[] {
  return [...new Map(entries.map(({ line, text }) => [line, text.trim()])).values()];
}

/** `enum Fabric {` or `type Fabric =`, in any language. */
function isDeclaration({ form, name, declaredType }: List): boolean {
  return form === "enum" || name === declaredType;
}

/** The values that a schema allows: `CHECK (fabric IN (…))` or `"enum": […]`. */
export function isConstraint({ text }: List): boolean {
  return /\bCHECK\b|\b(enum|ENUM|enumeration)\b/.test(text);
}

/** Whether nothing but punctuation stands between the names: `of(LINEN, SILK)`, and not `of(LINEN, 400, SILK, 900)`. */
function isBare(list: List): boolean {
  const spellings = [...wordsOfEntries(list.entries)].map(plainSpelling);
  const code = linesOf(list).map((line) => line.replace(/\s(\/\/|#|--)\s.*/, ""));
  const names = code.join(" ").match(/[\p{L}\p{N}][\p{L}\p{N}_$.-]*/gu) ?? [];
  const isEntry = names
    .filter((name) => name !== "or" && name !== "and")
    .map((name) => plainSpelling(name).split("."))
    .map((parts) => parts.some((part) => spellings.some((spelling) => part.endsWith(spelling))));
  const run = isEntry.slice(0, isEntry.lastIndexOf(true) + 1);
  const length = run.length - (run.lastIndexOf(false) + 1);
  // `LINEN=Linen` spells each name twice, and the second is a value.
  return length >= spellings.length && length < 2 * spellings.length;
}

const DECLARES_LOCAL = /^\s*(final\s+)?(?!private|protected|public|static|return)[\w.]+(<.*>)?\s+\w+\s*=/;

/** A method that starts with `int bass = panel.get(BASS); int gain = panel.get(GAIN);` reads what it needs. */
function fillsLocals(list: List): boolean {
  return (
    list.form === "items" && linesOf(list).filter((it) => DECLARES_LOCAL.test(it)).length > list.entries.length / 2
  );
}

/** Undefined where the entries are names in Java code. */
export function wordsOfList(path: string, list: List, hierarchy: Hierarchy): Words | undefined {
  const { form, entries, declaredType, isExact, size } = list;
  if (entries[0]!.names) return undefined;
  const type = lastName(hierarchy.name);
  // `State.PAUSED` may stand for the nested `State.Type`, and `MealDto` is named after `Meal`.
  const ownNames = hierarchy.name.split(".").filter((name) => /^\p{Lu}/u.test(name));
  const isOwn = (name: string): boolean =>
    ownNames.includes(name) ||
    ownNames.every((it) => name.includes(it)) ||
    type.includes(name) ||
    name.startsWith(type);
  const declaredOther =
    declaredType === undefined || isOwn(declaredType)
      ? undefined
      : { name: declaredType, isQualifier: !isDeclaration(list) };
  const around = plainSpelling(`${posix.basename(path)} ${list.text} ${entries[0]!.text}`);
  return {
    // Java has many nested enums called `Type`, so there the name alone settles nothing.
    ownName:
      declaredType === type && form === "words"
        ? "declares"
        : around.includes(plainSpelling(type))
          ? "spelled"
          : undefined,
    otherName: isJava(path) && form === "words" ? qualifierBeside(list, type) : declaredOther,
    isExact,
    strangers: size - wordsOfEntries(entries).size,
    isComment: !isJava(path) && !isProse(path) && entries.every(isInComment),
    text: linesOf(list).join("\n"),
  };
}

/** In `put(DayOfWeek.MONDAY, "monday")`, the string goes with the constant beside it. */
function qualifierBeside({ entries }: List, type: string): Words["otherName"] {
  const qualifierOf = ({ word, text }: ListEntry): string | undefined =>
    [...text.matchAll(/\b([A-Z]\w*)\.(?=(\w+))/g)].find((it) => it[2] === word)?.[1];
  const [name, ...others] = entries.map(qualifierOf);
  return name && name !== type && others.every((it) => it === name) ? { name, isQualifier: true } : undefined;
}

function isInComment({ word, text }: ListEntry): boolean {
  const opener = text.search(/(^|\s)(\/\/|\/\*+|#+|--|<!--)\s|^\s*\*\s/);
  return opener >= 0 && plainSpelling(text.slice(opener)).includes(plainSpelling(word));
}
