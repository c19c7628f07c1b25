import type { Config } from "../../analysis/contract/config.js";
import type { AcceptedFinding, Finding, Result } from "../../analysis/contract/result.js";
import { isWaivable } from "../../analysis/contract/verdict.js";
import { clip } from "../../report/printable.js";
import { ACCEPT_KEYWORD, acceptingWordOf } from "../../report/ways-out.js";
import { quote, listOfSome } from "../../report/wording.js";
import type { Locate } from "../source/locate.js";
import type { AcceptLine } from "./lines.js";
import { namesOfMissing, namesOfPlace } from "./subjects.js";

const MAX_SUBJECT = 120;
const NAMED_VARIANTS = 3;
const TURNED_OFF = `No \`${ACCEPT_KEYWORD}\` line counts here: the config turns \`accept-in-description\` off.`;

/** What the lines say of one finding. */
interface Match {
  finding: Finding;
  /** Those that name its place, or one of the variants that it misses. */
  lines: AcceptLine[];
  /** The missing variants that no line names. Empty if one names the place. */
  unanswered: string[];
}

/** Moves the findings that the lines accept to `accepted`, and adds a note for each line that falls short. */
export function accept(result: Result, lines: readonly AcceptLine[], config: Config, locate: Locate): Result {
  const withNotes = (notes: string[]): Result =>
    notes.length > 0 ? { ...result, notes: [...notes, ...(result.notes ?? [])] } : result;
  if (config.acceptInDescription === false) return withNotes(lines.length > 0 ? [TURNED_OFF] : []);

  // Of two lines for one subject the last counts, which keeps the work linear in the number of lines.
  const valid = new Map(lines.filter((line) => !flawOf(line)).map((line) => [line.subject, line]));
  const matches = result.findings.map((finding) => matchOf(finding, valid, locate));
  const notes = [
    ...lines.flatMap((line) => note(line, flawOf(line))),
    ...[...valid.values()].flatMap((line) => note(line, shortfallOf(line, matches))),
  ];
  return {
    ...withNotes(notes),
    findings: matches.filter((match) => !isAccepted(match)).map(({ finding }) => finding),
    accepted: [...(result.accepted ?? []), ...matches.filter(isAccepted).map(acceptedOf)],
  };
}

function matchOf(finding: Finding, bySubject: ReadonlyMap<string, AcceptLine>, locate: Locate): Match {
  const linesFor = (names: string[]): AcceptLine[] => names.flatMap((name) => bySubject.get(name) ?? []);
  const forPlace = linesFor(namesOfPlace(finding, locate));
  const variants = namesOfMissing(finding).map(({ variant, names }) => ({ variant, lines: linesFor(names) }));
  const unanswered = variants.filter(({ lines }) => forPlace.length + lines.length === 0).map(({ variant }) => variant);
  return { finding, lines: [...new Set([...forPlace, ...variants.flatMap(({ lines }) => lines)])], unanswered };
}

function isAccepted({ finding, lines, unanswered }: Match): boolean {
  return isWaivable(finding) && lines.length > 0 && unanswered.length === 0;
}

function acceptedOf({ finding, lines }: Match): AcceptedFinding {
  return { ...finding, reason: [...new Set(lines.map(({ reason }) => reason))].join("; ") };
}

function flawOf({ subject, reason, isFenced }: AcceptLine): string | undefined {
  if (isFenced) return "is inside a code block, so it accepts nothing";
  if (!subject) return "names no place, variant or fingerprint";
  return reason ? undefined : "gives no reason, so it accepts nothing";
}

function shortfallOf(line: AcceptLine, matches: readonly Match[]): string | undefined {
  const own = matches.filter(({ lines }) => lines.includes(line));
  if (own.length === 0) return "matches no finding";
  const left = own.find((match) => match.finding.likely && !isAccepted(match));
  if (!left) return undefined;
  const { finding, unanswered } = left;
  const place = quote(acceptingWordOf(finding));
  if (finding.level === "error") return `does not cover the error in ${place}, as no error can be accepted`;
  if (!isWaivable(finding)) return `does not cover ${place}, as ${quote(finding.rule)} cannot be accepted`;
  return `does not cover ${place}, which also lacks ${listOfSome(unanswered.map(quote), NAMED_VARIANTS, "other")}`;
}

function note({ subject }: AcceptLine, fault: string | undefined): string[] {
  const line = quote(`${ACCEPT_KEYWORD}: ${clip(subject, MAX_SUBJECT)}`.trimEnd());
  return fault ? [`The description's line ${line} ${fault}.`] : [];
}
