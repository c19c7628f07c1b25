import type { ConsumerResult } from "../../analysis/contract/consumers.js";
import type { Finding } from "../../analysis/contract/result.js";
import { byConsumer, consumerTitle } from "../consumers.js";
import { entriesOf, lead, tallyOf } from "../entries.js";
import { brief } from "../printable.js";
import { quote, listOfSome } from "../wording.js";
import { compactEntries } from "./compact.js";
import { diagnostic } from "./diagnostic.js";
import type { Paint } from "./paint.js";

/** About a screen for all consumers together, with code frames or without. */
const MAX_FRAMES = 4;
const MAX_ENTRIES = 10;
const MAX_SECTIONS = 5;

type Consumer = Pick<ConsumerResult, "repository" | "head">;

/** A section for each consumer that has some of these findings. Without `all`, each is cut to its share of a screen. */
export function consumerBlocks(
  consumers: readonly Consumer[] = [],
  findings: readonly Finding[],
  paint: Paint,
  all: boolean,
): string[][] {
  const groups = byConsumer(findings).map(([repository, theirs]) => ({ repository, entries: entriesOf(theirs) }));
  const isFramed = all || groups.flatMap(({ entries }) => entries).length <= MAX_FRAMES;
  const listed = all ? groups : groups.slice(0, MAX_SECTIONS);
  const unlisted = groups.slice(listed.length).map(({ repository }) => quote(repository));
  const sections = listed.flatMap(({ repository, entries }) => {
    const heading = [
      consumerHeading(
        consumers.find((it) => it.repository === repository)!,
        paint,
      ),
    ];
    if (isFramed) return [heading, ...entries.map((entry) => diagnostic(entry, paint, all))];
    const { leading, rest } = lead(entries, Math.floor(MAX_ENTRIES / listed.length));
    const more =
      rest.length > 0 ? [[`Not listed: ${tallyOf(rest)}. \`--all\` shows every finding with its code.`]] : [];
    return [heading, ...compactEntries(leading, paint), ...more];
  });
  const others = `Not listed: the notices in ${listOfSome(unlisted, MAX_SECTIONS, "other")}. \`--all\` shows them.`;
  return unlisted.length > 0 ? [...sections, [brief(others)]] : sections;
}

export function consumerHeading({ repository, head }: Consumer, paint: Paint): string {
  return `${paint.strong(brief(consumerTitle(repository)))} ${paint.faint(`(${brief(head?.slice(0, 7) ?? "")})`)}:`;
}
