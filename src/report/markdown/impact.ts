/** `impact` as task lists, to paste into an issue. */
import type { Backlog, Skipped } from "../../analysis/contract/result.js";
import {
  byConsumer,
  consumerTitle,
  describeReach,
  describeUnaffected,
  findingsEverywhere,
  notesEverywhere,
  ownOf,
} from "../consumers.js";
import { entriesOf, findingsOf, mainAndTests, type Entry } from "../entries.js";
import { describeBacklog, describeForecast, groupsOf, type Forecast, type Reached } from "../impact.js";
import { quietSentence, shownOf, type Visibility } from "../shown.js";
import { wayToComplete } from "../ways-out.js";
import { variantLabel } from "../wording.js";
import { code, prose } from "./escape.js";
import { blocks, bullets, fit, noLink, noRoomFor, placeLink, section } from "./layout.js";
import { consequence, listAdvice, reasons, where } from "./places.js";
import { skippedItem } from "./summary.js";

/** An issue's body takes 65,536 characters. */
const MAX_BYTES = 60_000;

export function renderBacklogMarkdown(backlog: Backlog, config: Visibility, all = false): string {
  const shown = shownOf(findingsEverywhere(backlog), config);
  const { main, tests } = mainAndTests(entriesOf(ownOf(shown)));
  const command = code(`sealwatch impact ${variantLabel(backlog.type, backlog.variant)}`);
  return page(backlog.skipped, all, (limit) => {
    const [someMain, someTests] = [main.slice(0, limit), tests.slice(0, Math.max(0, limit - main.length))];
    const cut = (entry: Entry): Entry => ({ ...entry, copies: entry.copies.slice(0, limit) });
    const listed = [...someMain, ...someTests].map(cut);
    const theirs = byConsumer(shown).map(([name, all]) => ({ name, entries: entriesOf(all).slice(0, limit).map(cut) }));
    const rest = shown.length - findingsOf([...listed, ...theirs.flatMap(({ entries }) => entries)]).length;
    return blocks(
      `**${prose(describeBacklog(backlog, shown))}**${shown.length > 1 ? " The likeliest come first." : ""}`,
      listed.slice(0, someMain.length).map(task).join("\n"),
      section("In test code", listed.slice(someMain.length).map(task).join("\n")),
      ...theirs.map(({ name, entries }) => section(prose(consumerTitle(name)), entries.map(task).join("\n"))),
      rest > 0 && noRoomFor(rest, "place"),
      ...notesEverywhere(backlog).map((note) => `> ${prose(note)}`),
      prose(describeUnaffected(backlog.consumers, shown)),
      `<sub>${`From ${command}. ${prose(quietSentence(findingsEverywhere(backlog), config))}`.trimEnd()}</sub>`,
    );
  });
}

function task({ finding, copies }: Entry): string {
  const details = [reasons(finding, noLink), listAdvice(finding, noLink)].filter(Boolean);
  return [
    [`- [ ] ${where(finding, noLink, " in ")} ${consequence(finding)}`, ...details].join("<br>"),
    ...copies.map((copy) => `  - [ ] The same in ${placeLink(noLink, copy)}`),
  ].join("\n");
}

export function renderForecastMarkdown(forecast: Forecast, all = false): string {
  return page(forecast.skipped, all, (limit) =>
    blocks(
      `**${prose(describeForecast(forecast))}** ${prose(describeReach(forecast.consumers))}`.trimEnd(),
      ...notesEverywhere(forecast).map((note) => `> ${prose(note)}`),
      ...groupsOf(forecast).map(({ heading, places }) => section(heading, tasks(places, limit))),
      ...(forecast.consumers ?? []).map((consumer) =>
        section(
          prose(consumerTitle(consumer.repository)),
          blocks(...groupsOf(consumer).flatMap(({ heading, places }) => [`${heading}:`, tasks(places, limit)])),
        ),
      ),
    ),
  );
}

function tasks(places: readonly Reached[], limit: number): string {
  const items = places
    .slice(0, limit)
    .map((it) => `[ ] ${code(it.name)} in ${placeLink(noLink, it)} ${prose(it.fate)}`);
  return blocks(bullets(items), places.length > limit && noRoomFor(places.length - limit, "place"));
}

/** Without `all`, the lists are cut to what an issue takes. */
function page(skipped: readonly Skipped[], all: boolean, render: (limit: number) => string): string {
  return fit(all ? Infinity : MAX_BYTES, (limit) => {
    const items = skipped.slice(0, limit).map((place) => skippedItem(place, noLink));
    const rest = skipped.length - items.length;
    const unjudged = blocks(bullets(items), rest > 0 && noRoomFor(rest, "place"), wayToComplete(skipped));
    return `${blocks(render(limit), section("Could not be judged", unjudged))}\n`;
  });
}
