import type { Backlog, HierarchyNode, Skipped } from "../../analysis/contract/result.js";
import {
  byConsumer,
  describeReach,
  describeUnaffected,
  findingsEverywhere,
  notesEverywhere,
  ownOf,
} from "../consumers.js";
import { entriesOf } from "../entries.js";
import { describeBacklog, describeForecast, groupsOf, type Forecast, type Reached } from "../impact.js";
import { brief } from "../printable.js";
import { quietSentence, shownOf, type Visibility } from "../shown.js";
import { treeRows } from "../tree.js";
import { wayToComplete } from "../ways-out.js";
import { count, firstOf, pathAndLine } from "../wording.js";
import { compactEntries } from "./compact.js";
import { consumerHeading } from "./consumers.js";
import { noteRows, skippedDiagnostics } from "./diagnostic.js";
import { createPaint, joinBlocks, type Paint } from "./paint.js";

const MAX_TREE_ROWS = 25;
const MAX_PLACES = 12;

/** Without `all`, a large hierarchy and each long group of places are cut. */
export function renderForecast(forecast: Forecast, { colour, all }: { colour: boolean; all: boolean }): string {
  const paint = createPaint(colour);
  const tree = treeRows(forecast.hierarchy).map(({ node, parent, branch }) => {
    const name = parent ? brief(node.simpleName) : paint.strong(brief(node.name));
    return `${paint.margin(branch)}${name} ${details(node, parent, paint)}`.trimEnd();
  });
  const size = all ? Infinity : MAX_PLACES;
  const rows = (places: Reached[]): string[] => [
    ...places.slice(0, size).flatMap((place) => placeRows(place, paint)),
    ...(places.length > size ? [`  and ${places.length - size} more, which \`--all\` shows`] : []),
  ];
  const consumers = (forecast.consumers ?? []).flatMap((consumer) => {
    const groups = groupsOf(consumer).map(({ heading, places }) => [paint.strong(heading), ...rows(places)]);
    return groups.length > 0 ? [[consumerHeading(consumer, paint)], ...groups] : [];
  });
  return joinBlocks([
    firstOf(tree, all ? Infinity : MAX_TREE_ROWS, "more variant"),
    ...groupsOf(forecast).map(({ level, heading, places }) => [
      level ? `${paint[level](level)}${paint.strong(`: ${heading}`)}` : paint.strong(heading),
      ...rows(places),
    ]),
    ...skippedDiagnostics(forecast.skipped, paint),
    ...consumers,
    [
      ...noteRows(notesEverywhere(forecast), paint, true),
      brief(describeForecast(forecast)) + unjudged(forecast.skipped),
      brief(describeReach(forecast.consumers)),
      wayToComplete(forecast.skipped),
    ].filter(Boolean),
  ]);
}

/** A backlog is a list to work through, so it is never cut. */
export function renderBacklog(backlog: Backlog, config: Visibility, colour: boolean): string {
  const paint = createPaint(colour);
  const shown = shownOf(findingsEverywhere(backlog), config);
  return joinBlocks([
    [`${paint.strong(brief(backlog.variant))} ${paint.faint(`(${pathAndLine(backlog)})`)}`],
    ...compactEntries(entriesOf(ownOf(shown)), paint, true),
    ...skippedDiagnostics(backlog.skipped, paint),
    ...byConsumer(shown).flatMap(([repository, findings]) => [
      [
        consumerHeading(
          backlog.consumers!.find((it) => it.repository === repository)!,
          paint,
        ),
      ],
      ...compactEntries(entriesOf(findings), paint, true),
    ]),
    [
      ...noteRows(notesEverywhere(backlog), paint, true),
      brief(describeUnaffected(backlog.consumers, shown)),
      quietSentence(findingsEverywhere(backlog), config),
      brief(describeBacklog(backlog, shown)) + unjudged(backlog.skipped),
      wayToComplete(backlog.skipped),
    ].filter(Boolean),
  ]);
}

function unjudged(skipped: readonly Skipped[]): string {
  return skipped.length > 0 ? ` ${count(skipped.length, "place")} could not be judged.` : "";
}

/** A node's place is printed only when it is in another file than its parent. */
function details(node: HierarchyNode, parent: HierarchyNode | undefined, paint: Paint): string {
  if (node.kind === "constant") return "";
  return paint.faint(`(${node.kind}${node.path === parent?.path ? "" : `, ${pathAndLine(node)}`})`);
}

function placeRows(place: Reached, paint: Paint): string[] {
  return [
    `  ${paint.strong(brief(place.name))} ${brief(place.fate)}`,
    paint.faint(`    ${pathAndLine(place)} (${place.share})`),
  ];
}
