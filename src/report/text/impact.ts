import { LEVELS, type HierarchyNode, type Impact, type ImpactedSite } from "../../analysis/contract/result.js";
import { printable } from "../printable.js";
import { count, describeOutcome, listOf, quote } from "../wording.js";
import { placeOf, skippedDiagnostic } from "./diagnostic.js";
import { createPaint, type Paint } from "./paint.js";
import { joinBlocks } from "./result.js";

const HEADINGS = {
  error: "These would stop compiling",
  warning: "These would swallow it, in a catch-all that nothing reaches today",
  notice: "These would treat it like other variants that they do not name, or are a guess",
  none: "These would take it on purpose",
};

export function renderImpact(impact: Extract<Impact, { kind: "found" }>, colour: boolean): string {
  const paint = createPaint(colour);
  const { hierarchy, sites, skipped } = impact;
  const groups = [...LEVELS, "none" as const]
    .map((level) => ({ level, members: sites.filter(({ finding }) => (finding?.level ?? "none") === level) }))
    .filter(({ members }) => members.length > 0);

  const totals = groups.flatMap(({ level, members }) => (level === "none" ? [] : [count(members.length, level)]));
  const cost = `would reach ${count(sites.length, "site")}${totals.length > 0 ? `, and give ${listOf(totals)}` : ""}`;
  const unjudged = skipped.length > 0 ? ` ${count(skipped.length, "place")} could not be judged.` : "";
  return joinBlocks([
    [
      `${paint.strong(printable(hierarchy.name))} ${details(hierarchy, undefined, paint)}`,
      ...branches(hierarchy, "", paint),
    ],
    ...groups.map(({ level, members }) => [
      level === "none" ? paint.strong(HEADINGS.none) : `${paint[level](level)}${paint.strong(`: ${HEADINGS[level]}`)}`,
      ...members.flatMap((member) => siteRows(member, paint)),
    ]),
    ...skipped.map((place) => skippedDiagnostic(place, paint)),
    [`A new variant of ${printable(quote(hierarchy.simpleName))} ${cost}.${unjudged}`],
  ]);
}

function branches(parent: HierarchyNode, indent: string, paint: Paint): string[] {
  return parent.children.flatMap((child, index) => {
    const [joint, below] = index === parent.children.length - 1 ? ["└── ", "    "] : ["├── ", "│   "];
    const row = `${paint.margin(indent + joint)}${printable(child.simpleName)} ${details(child, parent, paint)}`;
    return [row.trimEnd(), ...branches(child, indent + below, paint)];
  });
}

/** A place is worth its width only where it is a new file. */
function details(node: HierarchyNode, parent: HierarchyNode | undefined, paint: Paint): string {
  if (node.kind === "constant") return "";
  return paint.faint(`(${node.kind}${node.path === parent?.path ? "" : `, ${placeOf(node)}`})`);
}

function siteRows(impacted: ImpactedSite, paint: Paint): string[] {
  const { site, coveredBy } = impacted;
  const fate = coveredBy === undefined ? describeOutcome(site.outcome) : `is covered by ${quote(coveredBy)}`;
  const share = `${site.kind}, names ${site.named} of ${site.variants}`;
  return [
    `  ${paint.strong(printable(site.method))} ${printable(fate)}`,
    paint.faint(`    ${placeOf(impacted)} (${share})`),
  ];
}
