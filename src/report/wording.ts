/** Phrases that every format shares. Like a finding's message, they hold code between single backticks. */
import { LEVELS, type Change, type Level, type Outcome } from "../analysis/contract/result.js";

export function count(n: number, noun: string, plural = `${noun}s`): string {
  return `${n.toLocaleString("en-US")} ${n === 1 ? noun : plural}`;
}

/** "a, b and c" */
export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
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

/** What a site does with a variant: "returns `0`". */
export function describeOutcome(outcome: Outcome): string {
  switch (outcome.kind) {
    case "compile-error":
      return "will not compile";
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
  const [type, variant, previous] = [change.type, change.variant, change.previous].map((name) =>
    quote(simpleName(name ?? change.type)),
  );
  switch (change.kind) {
    case "variant-added":
      return change.variant === change.type ? `${type} gains instances of its own` : `${type} gains ${variant}`;
    case "variant-removed":
      return `${type} loses ${variant}`;
    case "variant-renamed":
      return previous === variant ? `${type} moves ${variant}` : `${type} renames ${previous} to ${variant}`;
    case "seal-opened":
      return `${variant} is now open to any subtype`;
    case "record-changed":
      return `${variant} has different components`;
  }
}

/** Repository text as a phrase's code. A backtick inside it would end the code early. */
export function quote(code: string): string {
  return `\`${code.replaceAll("`", "'")}\``;
}
