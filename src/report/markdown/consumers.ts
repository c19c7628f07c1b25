import type { ConsumerFinding } from "../../analysis/contract/consumers.js";
import type { Finding } from "../../analysis/contract/result.js";
import { byConsumer, consumerTitle } from "../consumers.js";
import { entriesOf } from "../entries.js";
import { count, tally } from "../wording.js";
import { prose, urlPath } from "./escape.js";
import { blocks, fold, noLink, type Link, type Room } from "./layout.js";
import { places } from "./places.js";

/**
 * A section for each consumer that has some of these findings. They get a small share of the room, so that they do not
 * crowd out the findings that gate: three sections of four rows where those have twelve.
 */
export function consumerSections(findings: readonly Finding[], room: Room, heading = "###"): string {
  const groups = byConsumer(findings);
  const open = groups.slice(0, Math.floor(room.open / 4));
  const rest = groups.slice(open.length);
  const sections = (some: typeof groups, rows: number): string =>
    blocks(
      ...some.flatMap(([repository, theirs]) => [
        `${heading} ${prose(consumerTitle(repository))}`,
        places(entriesOf(theirs.map(withOwnEvidence)), linkInto(theirs[0]!), { ...room, open: rows }),
      ]),
    );
  const label = `In ${count(rest.length, open.length > 0 ? "more consumer" : "consumer")}`;
  return blocks(
    sections(open, Math.ceil(room.open / 3)),
    fold(
      `${label}: ${tally(rest.flatMap(([, theirs]) => theirs))}`,
      rest,
      room,
      (some) => sections(some, 4),
      "consumer",
    ),
  );
}

function linkInto({ commitUrl }: ConsumerFinding): Link {
  if (commitUrl === undefined) return noLink;
  return ({ path, line }) => ({ path, line, url: `${commitUrl}/${urlPath(path)}#L${line}` });
}

/** A section's links all lead into its consumer, so evidence from this repository goes without one. */
function withOwnEvidence(finding: ConsumerFinding): ConsumerFinding {
  const evidence = finding.evidence.map((it) => (it.repository ? it : { kind: it.kind, text: it.text }));
  return { ...finding, evidence };
}
