/** What a report that does not pass ends with. Like a finding's message, it holds code between single backticks. */
import type { Config } from "../analysis/contract/config.js";
import type { Finding, Result, Skipped } from "../analysis/contract/result.js";
import { isWaivable, reaches } from "../analysis/contract/verdict.js";
import { fileName, placeName } from "./entries.js";
import { lacksVariant, listOf, quote, simpleName } from "./wording.js";

export const ACCEPT_KEYWORD = "sealwatch-accept";
export const REASON_PLACEHOLDER = "REASON";

/** How an edit of the description gets judged. Only the App hears of one, and a queue drops an entry that fails. */
export type Rejudging = "by-itself" | "re-run" | "requeue";

const AFTER_THE_EDIT: Record<Rejudging, string> = {
  "by-itself": "",
  "re-run": "Then run this again.",
  requeue: "Then queue it again.",
};

const TO_COMPLETE =
  "For a complete result, mend what could not be judged, or list its file under `exclude` in the config.";
const TO_TOLERATE = "`on-incomplete: neutral` lets an incomplete result pass.";

type Gate = Pick<Config, "failOn"> & Partial<Pick<Config, "onIncomplete">>;

/** At most two lines, and none for a pass. It offers only what would work on these findings, where it is read. */
export function waysOut(result: Result, config: Gate, rejudging: Rejudging = "re-run"): string[] {
  const blocking = result.findings.filter(({ level }) => reaches(level, config.failOn));
  const forGood = waysForGood(blocking, result.base !== null);
  const toAccept = wayToAccept(blocking, result, config);
  const forNow = toAccept && sentences(toAccept, AFTER_THE_EDIT[rejudging]);
  const toComplete = sentences(TO_COMPLETE, config.onIncomplete === "neutral" ? "" : TO_TOLERATE);
  return (result.complete ? [forGood, forNow] : [sentences(forGood, forNow), toComplete]).filter(Boolean);
}

/** Empty when nothing was skipped. */
export function wayToComplete(skipped: readonly Skipped[]): string {
  return skipped.length > 0 ? TO_COMPLETE : "";
}

/** For some of a result's findings. Empty if no line in the description would help. */
export function wayToAccept(findings: readonly Finding[], { accepted }: Result, { failOn }: Gate): string {
  const waivable = findings.filter((finding) => isWaivable(finding) && reaches(finding.level, failOn));
  return accepted ? wayForNow(waivable) : "";
}

/** The word that accepts a finding: its place, unless that would not survive being copied. */
export function acceptingWordOf(finding: Finding): string {
  const name = placeName(finding) ?? fileName(finding.path);
  return /^[\p{L}\p{N}_$.<>-]{1,100}$/u.test(name) ? name : finding.fingerprint;
}

function waysForGood(blocking: readonly Finding[], isDiff: boolean): string {
  const errors = blocking.filter(({ level }) => level === "error");
  const waivable = blocking.filter(isWaivable);
  const others = blocking.filter((finding) => finding.level !== "error" && !isWaivable(finding));
  const comment = waivable.every(({ site }) => site) ? "`// sealwatch-ignore`" : "a `sealwatch-ignore` comment";
  const ignore = `put ${comment} above ${waivable.length > 1 ? "each place that" : "the place if it"} is right as it is`;
  const rules = listOf([...new Set(others.map(({ rule }) => quote(rule)))]);
  const ways = [
    errors.length > 0 && `mend the ${errors.length > 1 ? "errors" : "error"}${fixHint(errors, isDiff)}`,
    others.length > 0 && `mend what ${rules} found, or turn that off under \`rules\` in the config`,
    waivable.length > 0 && `${remedyFor(waivable)}${errors.length > 0 ? "" : fixHint(waivable, isDiff)}, or ${ignore}`,
  ].filter(Boolean);
  return ways.map((way, index) => `${index === 0 ? "To pass," : "Also"} ${way}.`).join(" ");
}

function remedyFor(findings: readonly Finding[]): string {
  if (!findings.every(lacksVariant)) return "mend what is reported";
  const isOne = findings.length === 1 && findings[0]!.missing.length === 1;
  const nouns = [
    ...(findings.some(({ list }) => !list) ? [isOne ? "case" : "cases"] : []),
    ...(findings.some(({ list }) => list) ? [isOne ? "entry" : "entries"] : []),
  ];
  return `add the missing ${listOf(nouns)}`;
}

function fixHint(findings: readonly Finding[], isDiff: boolean): string {
  return isDiff && findings.some(({ fix }) => fix) ? " (`sealwatch fix` can help)" : "";
}

function wayForNow(waivable: readonly Finding[]): string {
  const [first] = waivable;
  if (!first) return "";
  const line = quote(`${ACCEPT_KEYWORD}: ${acceptingWordOf(first)} ${REASON_PLACEHOLDER}`);
  const variant = waivable.length > 1 && soleVariant(waivable);
  const forAll = variant ? ` To accept them all, name ${quote(variant)} instead.` : "";
  const what = waivable.length > 1 ? "a place" : "the place";
  return `To accept ${what} for this pull request, add the line ${line} to its description.${forAll}`;
}

/** The one variant that is all that these findings miss. */
function soleVariant(findings: readonly Finding[]): string | undefined {
  const [only, ...others] = new Set(findings.flatMap(({ missing }) => missing.map(simpleName)));
  const isPlain = findings.every(({ missing }) => missing.length === 1 && !/[\s(]/.test(missing[0]!));
  return isPlain && others.length === 0 ? only : undefined;
}

function sentences(...parts: string[]): string {
  return parts.filter(Boolean).join(" ");
}
