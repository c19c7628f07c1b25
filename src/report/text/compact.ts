/** Findings in a few lines each, for a report that has no room for code frames. */
import { adviceLine, adviceOn } from "../advice.js";
import { consequenceOf, evidenceOf } from "../consequence.js";
import { copyName, fileName, mainAndTests, placeName, type Entry } from "../entries.js";
import { brief } from "../printable.js";
import { pathAndLine, listOfSome } from "../wording.js";
import type { Paint } from "./paint.js";

const EVIDENCE = 2;
const NAMED_COPIES = 3;

/** Main code, and then test code. With `everyCopy`, each copy gets a line with its place. */
export function compactEntries(entries: readonly Entry[], paint: Paint, everyCopy = false): string[][] {
  const { main, tests } = mainAndTests(entries);
  const rows = (entry: Entry): string[] => compactEntry(entry, paint, everyCopy);
  return [...main.map(rows), ...(tests.length > 0 ? [[paint.strong("In test code:")]] : []), ...tests.map(rows)];
}

function compactEntry({ finding, copies }: Entry, paint: Paint, everyCopy: boolean): string[] {
  const { level, likely } = finding;
  const advice = adviceOn(finding);
  const [name, consequence] = [placeName(finding) ?? fileName(finding.path), consequenceOf(finding)];
  const title = consequence ? `${paint.strong(brief(name))} ${brief(consequence.join(""))}` : brief(finding.message);
  const others = everyCopy
    ? ""
    : listOfSome(
        copies.map((copy) => copyName(finding, copy)),
        NAMED_COPIES,
        "other",
      );
  const why = evidenceOf(finding, EVIDENCE).map(({ text }) => text);
  const remarks = [
    why.length > 0 && `${likely ? "why" : "quiet"}: ${why.join(" ")}`,
    advice && adviceLine(advice),
    others && `the same in ${others}`,
  ];
  return [
    `${paint[level](level)}: ${title}`,
    ...[finding, ...(everyCopy ? copies : [])].map((place) => ` ${paint.margin("-->")} ${pathAndLine(place)}`),
    ...remarks.flatMap((remark) => (remark ? [`   ${paint.margin("=")} ${brief(remark)}`] : [])),
  ];
}
