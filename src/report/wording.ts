/** Phrases that every format shares. Like a finding's message, they hold code between single backticks. */
import {
  LEVELS,
  type Change,
  type Finding,
  type Level,
  type Outcome,
  type Place,
} from "../analysis/contract/result.js";
import { printable } from "./printable.js";

export function count(n: number, noun: string, plural = `${noun}s`): string {
  // The first use of a locale takes some 20 ms.
  return `${n < 1000 ? n : n.toLocaleString("en-US")} ${n === 1 ? noun : plural}`;
}

export function capitalized(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}

/** "a, b and c" */
export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** "a, b and 5 others". It never says "1 other", as the item itself takes no more room. */
export function listOfSome(items: readonly string[], size: number, noun: string): string {
  return listOf(items.length > size + 1 ? [...items.slice(0, size), count(items.length - size, noun)] : items);
}

/** The first `size` lines, and then one such as "and 5 more lines". */
export function firstOf(lines: readonly string[], size: number, noun: string): string[] {
  return lines.length > size + 1 ? [...lines.slice(0, size), `and ${count(lines.length - size, noun)}`] : [...lines];
}

/** `shop/Postage.java:6` */
export function pathAndLine({ path, line }: Place): string {
  return `${printable(path)}:${line}`;
}

/** `Parcel.Pallet`, as `sealwatch impact` takes it. */
export function variantLabel(type: string, variant: string): string {
  return `${withoutPackages(type)}.${simpleName(variant)}`;
}

/** `State.Type` for `flows.State.Type`, as `Type` alone could be any of a dozen. Packages are known by their lower case. */
export function withoutPackages(code: string): string {
  return code.replace(/(?<![\p{L}\d_$.])(?:\p{Ll}[\p{L}\d_]*\.)+(?=\p{Lu})/gu, "");
}

export function simpleName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(".") + 1);
}

/** "1 error and 2 warnings", or "no findings". */
export function tally(findings: readonly { level: Level }[]): string {
  const counts = LEVELS.flatMap((level) => {
    const n = findings.filter((finding) => finding.level === level).length;
    return n > 0 ? [count(n, level)] : [];
  });
  return listOf(counts) || "no findings";
}

/** Whether the finding is about a site or a list that does not name some variants. */
export function lacksVariant({ rule, missing }: Finding): boolean {
  return (rule === "missing-case" || rule === "swallowed-case" || rule === "unlisted-variant") && missing.length > 0;
}

/** What a site does with a variant: "returns `0`". Only an error is certain not to compile. */
export function describeOutcome(outcome: Outcome, level: Level | undefined): string {
  switch (outcome.kind) {
    case "compile-error":
      return level === "error" ? "will not compile" : "may need a case";
    case "throws":
    case "returns":
    case "yields":
    case "runs":
      return outcome.code ? `${outcome.kind} ${quote(outcome.code)}` : outcome.kind;
    case "nothing":
      return "does nothing";
  }
}

/** "`Parcel` gains `Pallet`" */
export function describeChange(change: Change): string {
  return clauseOf(change).join(" ");
}

/** What a sentence about a change is about, and what it says of that. */
export function clauseOf(change: Change): [subject: string, predicate: string] {
  const type = quote(withoutPackages(change.type));
  const [variant = type, previous] = [change.variant, change.previous].map((name) => name && quote(simpleName(name)));
  switch (change.kind) {
    case "variant-added":
      return [type, change.variant === change.type ? "gains instances of its own" : `gains ${variant}`];
    case "variant-removed":
      return [type, `loses ${variant}`];
    case "variant-renamed":
      return [type, previous === variant ? `moves ${variant}` : `renames ${previous} to ${variant}`];
    case "seal-opened":
      return [variant, "is now open to any subtype"];
    case "record-changed":
      return [variant, "has different components"];
  }
}

/** Repository text as a phrase's code. A backtick inside it would end the code early. */
export function quote(code: string): string {
  return `\`${code.replaceAll("`", "'")}\``;
}
