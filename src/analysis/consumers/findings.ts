/** Turns what the engine found in a joined tree into what it means for the consumer. */
import { createHash } from "node:crypto";
import type { ConsumerFinding, ConsumerForecast, ConsumerResult, OpenConsumer } from "../contract/consumers.js";
import type { Finding, Impact, Place, Result, Skipped } from "../contract/result.js";
import { isJava } from "../contract/snapshot.js";
import { copyInOneModule } from "./copies.js";
import { isConsumerPath, ownPath, withOwnPaths } from "./joined.js";

const AT_RUN_TIME = "If only the jar is swapped, it throws `MatchException`.";

/** `types` are those that the question was about. */
export function consumerResultOf(
  consumer: OpenConsumer,
  { findings, skipped, notes }: Pick<Result, "findings" | "skipped" | "notes">,
  types: readonly string[],
): ConsumerResult {
  const { repository, snapshot } = consumer;
  return {
    repository,
    head: snapshot.id,
    findings: findings.map((finding) => consumerFinding(repository, finding)),
    notes: [...notesOn(consumer, skipped, notes), ...notesOnCopies(consumer, types)],
  };
}

/** A type of the library's tests is not in the joined tree, so there it is not found, and reaches nothing. */
export function forecastOf(consumer: OpenConsumer, answer: Impact, type: string): ConsumerForecast {
  const { sites = [], lists = [], skipped = [] } = answer.kind === "found" ? answer : {};
  return {
    repository: consumer.repository,
    head: consumer.snapshot.id,
    sites: sites.map(atOwnPlace),
    lists: lists.map(atOwnPlace),
    notes: [...notesOn(consumer, skipped), ...notesOnCopies(consumer, [type])],
  };
}

function consumerFinding(repository: string, finding: Finding): ConsumerFinding {
  const { rule, level, message, evidence, causes, fingerprint } = finding;
  const own: ConsumerFinding = {
    ...atOwnPlace(finding),
    repository,
    level: "notice",
    levelAtHome: level,
    message: withOwnPaths(rule === "missing-case" && level === "error" ? `${message} ${AT_RUN_TIME}` : message),
    evidence: evidence.map((it) => ({
      ...it,
      text: withOwnPaths(it.text),
      ...(it.path !== undefined && { path: ownPath(it.path), ...(isConsumerPath(it.path) && { repository }) }),
    })),
    causes: causes.map(atOwnPlace),
    // Two consumers may have the same file.
    fingerprint: createHash("sha256").update(`${repository} ${fingerprint}`).digest("hex").slice(0, fingerprint.length),
  };
  // Its cases would not compile before the upgrade, and its path is not one of this repository.
  delete own.fix;
  return own;
}

function atOwnPlace<Placed extends Place>(placed: Placed): Placed {
  return { ...placed, path: ownPath(placed.path) };
}

/** What would make a result incomplete at home is one note here. */
function notesOn({ repository, snapshot }: OpenConsumer, skipped: readonly Skipped[], own: string[] = []): string[] {
  if (![...snapshot.files.keys()].some(isJava)) return [`${quoted(repository)} has no Java file.`];
  const notes = own.map((note) => `In ${quoted(repository)}: ${note}`);
  const [first] = skipped.map(atOwnPlace);
  if (!first) return notes;
  const places = skipped.length > 1 ? `${skipped.length} places were skipped, such as` : "one place was skipped:";
  const place = quoted(`${first.path}:${first.line}`);
  return [`In ${quoted(repository)}, ${places} ${place}. ${withOwnPaths(first.reason)}`, ...notes];
}

function notesOnCopies({ repository, snapshot }: OpenConsumer, types: readonly string[]): string[] {
  const copy = copyInOneModule(snapshot, types);
  if (copy === undefined) return [];
  return [`${quoted(repository)} has its own ${quoted(copy)}. Its other modules are taken to use that copy too.`];
}

/** `why` is whole sentences. */
export function unread(repository: string, why: string): ConsumerResult {
  return { repository, head: null, findings: [], notes: [`The consumer ${quoted(repository)} was not read. ${why}`] };
}

function quoted(text: string): string {
  return `\`${text.replaceAll("`", "'")}\``;
}
