import type { Evidence, Finding, Level } from "../../analysis/contract/result.js";
import { adviceOn } from "../advice.js";
import { consequenceOf, evidenceOf } from "../consequence.js";
import { copyName, fileName, findingsOf, lead, mainAndTests, placeName, tallyOf, type Entry } from "../entries.js";
import { capitalized, listOfSome } from "../wording.js";
import { code, fence, prose, table } from "./escape.js";
import { blocks, bullets, fold, placeLink, type Link, type Room } from "./layout.js";

const EVIDENCE = 2;
const NAMED_COPIES = 2;
const NAMED_METHODS = 3;
const LONG_NAME = 36;
const OPEN_CASES = 3;
const OPEN_CASE_LINES = 20;

export const BADGES: Record<Level, string> = { error: "❌", warning: "⚠️", notice: "ℹ️" };

/** A table of the entries most worth a look, the rest in a fold, and the cases to paste. */
export function places(entries: readonly Entry[], link: Link, room: Room): string {
  const { leading, rest } = entries.length > room.open ? lead(entries, room.open) : { leading: entries, rest: [] };
  const unnamed = entries.filter(({ copies }) => copies.length > NAMED_COPIES + 1).flatMap(({ copies }) => copies);
  return blocks(
    rest.length > 0 ? tables(leading, link) : rows(leading, link),
    fold(`${leading.length > 0 ? "The rest: " : ""}${tallyOf(rest)}`, rest, room, (some) => tables(some, link), "row"),
    fold(
      "Where the copies are",
      unnamed,
      room,
      (some) => bullets(some.map((copy) => where(copy, link, " in "))),
      "finding",
    ),
    casesToPaste(findingsOf(entries), { ...room, extras: room.extras && rest.length === 0 }),
  );
}

function tables(entries: readonly Entry[], link: Link): string {
  const { main, tests } = mainAndTests(entries);
  return blocks(rows(main, link), rows(tests, link, "In test code"));
}

function rows(entries: readonly Entry[], link: Link, heading = "Where"): string {
  const row = ({ finding, copies }: Entry): string[] => [
    `${BADGES[finding.level]}\u00a0${finding.likely ? finding.level : "quiet"}<br><sub>${finding.rule}</sub>`,
    lines(where(finding, link, "<br>"), copies.length > 0 && `<sub>${sameIn(finding, copies, link)}</sub>`),
    lines(consequence(finding), listAdvice(finding, link), small(reasons(finding, link))),
  ];
  return entries.length > 0 ? table(["Level", heading, "What happens now"], entries.map(row)) : "";
}

const lines = (...parts: (string | false)[]): string => parts.filter(Boolean).join("<br>");
const small = (markdown: string): string => markdown && `<sub>${markdown}</sub>`;

/** The name of the method or list and its place, or the place alone when it has no name. */
export function where(finding: Finding, link: Link, separator: string): string {
  const name = placeName(finding);
  return (name ? code(shorten(name, finding)) + separator : "") + placeLink(link, finding);
}

/** A table cannot wrap a name, so a long one loses its class where the file's name says the same. */
export function shorten(name: string, { path }: Finding): string {
  const owner = fileName(path).replace(/java$/, "");
  return name.length > LONG_NAME && name.startsWith(owner) ? name.slice(owner.length) : name;
}

function sameIn(original: Finding, copies: readonly Finding[], link: Link): string {
  const names = copies.map((copy) => {
    const [name, { url }] = [code(copyName(original, copy)), link(copy)];
    return url ? `[${name}](${url})` : name;
  });
  return `The same in ${listOfSome(names, NAMED_COPIES, "other")}`;
}

export function consequence(finding: Finding): string {
  const [before, stressed, after] = consequenceOf(finding) ?? [finding.message, "", ""];
  return prose(before) + (stressed && `**${prose(stressed)}**`) + prose(after);
}

/** The strongest evidence, as sentences. One that points at another place links to it. */
export function reasons(finding: Finding, link: Link): string {
  const sentence = ({ text, path, line = 1 }: Evidence): string => {
    const url = path !== undefined && link({ path, line }).url;
    return prose(text) + (url ? ` [↗](${url})` : "");
  };
  return evidenceOf(finding, EVIDENCE).map(sentence).join(" ");
}

export function listAdvice(finding: Finding, link: Link): string {
  const advice = adviceOn(finding, (line) => link({ path: finding.path, line }).line);
  if (!advice) return "";
  return prose(capitalized(advice.phrase)) + (advice.entry === undefined ? "." : `: ${code(advice.entry)}`);
}

/** Sites that can take the same lines share them. */
export function casesToPaste(findings: readonly Finding[], room: Room): string {
  const groups = new Map<string, { cases: string[]; methods: Set<string> }>();
  for (const { fix, site } of findings) {
    if (!fix?.cases.length || !site) continue;
    const key = fix.cases.join("\n");
    groups.set(key, { cases: fix.cases, methods: (groups.get(key)?.methods ?? new Set<string>()).add(site.method) });
  }
  const all = [...groups.values()];
  const render = (some: typeof all): string =>
    blocks(
      ...some.flatMap(({ cases, methods }) => [
        `Add to ${listOfSome([...methods].map(code), NAMED_METHODS, "other")}:`,
        fence("java", cases),
      ]),
    );
  const isShort = all.length <= OPEN_CASES && all.flatMap(({ cases }) => cases).length <= OPEN_CASE_LINES;
  return room.extras && isShort ? render(all) : fold("The cases to paste", all, room, render);
}
