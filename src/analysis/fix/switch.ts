/** Where new cases go in a switch. */
import type { Lines } from "../../syntax/lines.js";
import type { Arm, Switch } from "../../syntax/sites/site.js";
import { after, indentAt, laidOut, caseLayoutOf, startsItsLine, type NewCase, type Placement } from "./layout.js";

export interface Neighbours {
  catchAll?: Arm;
  /** The arms for other variants of the same branch, in their order. */
  peers: Arm[];
  /** Whether an arm must stay ahead of the new ones (JLS 14.11.1). */
  mayDominate: (arm: Arm) => boolean;
  /** Only a constant may follow a `default`. */
  areConstants: boolean;
}

/** After the last of their peers, and never where another arm falls through. */
export function placeInSwitch(
  { arms }: Switch,
  cases: NewCase[],
  source: Lines,
  neighbours: Neighbours,
): Placement | undefined {
  const { catchAll, peers, mayDominate, areConstants } = neighbours;
  const isDefault = catchAll?.labels.every(({ kind }) => kind === "default");
  const indices = new Map<Arm, number>(arms.map((arm, index) => [arm, index]));
  const indexOf = (arm: Arm): number => indices.get(arm)!;
  const limit =
    catchAll && !(isDefault && areConstants && peers.some((it) => indexOf(it) > indexOf(catchAll)))
      ? indexOf(catchAll)
      : arms.length;
  const floor = arms.slice(0, limit).findLastIndex(mayDominate) + 1;
  const fallsThrough = (index: number): boolean => arms[index]?.style === "colon" && arms[index].completes;

  const lastPeer = peers.map(indexOf).findLast((index) => index < limit);
  let index = Math.max(floor, lastPeer === undefined ? limit : lastPeer + 1);
  while (index < limit && fallsThrough(index - 1)) index++;
  // The last group of a statement may end without a `break`, and giving it one changes nothing.
  const needsBreak = index === arms.length && fallsThrough(index - 1);
  while (!needsBreak && index >= floor && fallsThrough(index - 1)) index--;
  if (index < floor) return undefined;

  const written = arms.filter((arm) => arm !== catchAll && arm.body.length > 0);
  const model = written.findLast((arm) => indexOf(arm) < index) ?? written[0] ?? arms[0]!;
  const indent = indentAt(source, model.span.start);
  const layout = caseLayoutOf(model, source);
  const lines = cases.flatMap(({ test, statement }) =>
    laidOut(`case ${test}${model.style === "arrow" ? " ->" : ":"}`, statement, layout),
  );
  const inserted = needsBreak ? [`${layout.braces ? "" : (layout.step ?? "")}break;`, ...lines] : lines;
  const previous = arms[index - 1];
  const hasOwnLines = arms.some((arm) => startsItsLine(source, arm.span.start));
  if (previous) return { ...after(source, previous.span.end, inserted, hasOwnLines ? indent : undefined), lines };
  const separator = startsItsLine(source, arms[0]!.span.start) ? `\n${indent}` : " ";
  return { offset: arms[0]!.span.start, text: inserted.map((line) => line + separator).join(""), lines };
}
