/** What the reports say of the findings that a pull request's description accepts. */
import type { AcceptedFinding, Finding, Result } from "../analysis/contract/result.js";
import { isShown } from "../analysis/contract/verdict.js";
import { shownInConsumers, tallyEverywhere } from "./consumers.js";
import { fileName, placeName } from "./entries.js";
import type { Visibility } from "./shown.js";
import { count, firstOf, pathAndLine, quote, listOfSome, tally } from "./wording.js";

const NAMED_VARIANTS = 3;

/** A quiet notice stays out of sight although a line covers it. */
export function acceptedOf({ accepted = [] }: Result, config: Visibility): AcceptedFinding[] {
  return accepted.filter((finding) => isShown(finding, config));
}

/** The tally of the `shown` findings, the accepted ones and those in consumers: "1 notice (2 warnings accepted)". */
export function totals(shown: readonly Finding[], result: Result, config: Visibility): string {
  const accepted = acceptedOf(result, config);
  const [open, waived] = [
    shown.length > 0 ? tally(shown) : "",
    accepted.length > 0 ? `${tally(accepted)} accepted` : "",
  ];
  const found = tallyEverywhere(
    shownInConsumers(result, config),
    open && waived ? `${open} (${waived})` : open || waived,
  );
  const unread = result.consumers?.filter(({ head }) => head === null).length;
  return unread ? `${found}, ${count(unread, "consumer")} not read` : found;
}

/** " without `Parcel.Pallet`" */
export function without({ missing }: AcceptedFinding): string {
  return missing.length > 0 ? ` without ${listOfSome(missing.map(quote), NAMED_VARIANTS, "other")}` : "";
}

/** A line for each, for a terminal or a log. They hold repository text. */
export function acceptedRows(result: Result, config: Visibility, size: number): string[] {
  const rows = acceptedOf(result, config).map((finding) => {
    const name = quote(placeName(finding) ?? fileName(finding.path));
    return `Accepted ${name} (${pathAndLine(finding)})${without(finding)}: ${finding.reason}`;
  });
  return firstOf(rows, size, "more accepted finding");
}
