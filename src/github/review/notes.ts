import type { Change, Finding } from "../../analysis/contract/result.js";
import { isShown } from "../../analysis/contract/verdict.js";
import { ownOf } from "../../report/consumers.js";
import { renderSiteComment, renderTypeComment } from "../../report/markdown/index.js";
import { wayToAccept } from "../../report/ways-out.js";
import type { Judgement } from "../judge.js";
import { digest } from "../marker.js";
import { anchorNear, type Anchor, type Diff } from "./anchors.js";

/** Something that a review comment could say. */
export interface Note {
  /** The same on every push, for as long as there is something to say of this type or this site. */
  key: string;
  findings: Finding[];
  /** Where a new comment would go. Absent when there is no line for one, or no need. */
  anchor?: Anchor;
  /** The text for a comment that stands on this line of the head, or on none. */
  render(at: Anchor | undefined): string;
}

/** A note for each changed type, and then one for each finding in this repository. The quiet ones among `all` are only counted. */
export function notesOf(judgement: Judgement, all: readonly Finding[], diff: Diff): Note[] {
  const findings = all.filter((finding) => isShown(finding, judgement.config));
  const types = new Set(findings.flatMap(({ causes }) => causes.map(({ type }) => type)));
  const typeNotes = [...types].map((type) => typeNote(type, all, judgement, diff));
  const listed = new Set(typeNotes.flatMap((note) => (note.anchor ? note.findings : [])));
  return [...typeNotes, ...ownOf(findings).map((finding) => siteNote(finding, listed.has(finding), judgement, diff))];
}

export function findingKey(finding: Finding): string {
  return digest(["site", finding.fingerprint]);
}

function typeNote(
  type: string,
  all: readonly Finding[],
  { result, config, locate, link }: Judgement,
  diff: Diff,
): Note {
  const caused = all.filter(({ causes }) => causes.some((cause) => cause.type === type));
  const findings = caused.filter((finding) => isShown(finding, config));
  const causes = findings.flatMap((finding) => finding.causes.filter((cause) => cause.type === type));
  const changes = [...new Map(causes.map((cause) => [`${cause.kind} ${cause.variant}`, cause])).values()].sort(inOrder);
  const near = (reach: number): Anchor | undefined =>
    changes.map((change) => anchorNear(diff, locate(change, change.side), reach)).find(Boolean);
  return {
    key: digest(["type", type]),
    findings,
    anchor: near(0) ?? near(Infinity),
    render: () => renderTypeComment(changes, caused, link, config, wayToAccept(ownOf(findings), result, config)),
  };
}

/** The head's lines first, since a comment on a deleted line is easier to miss. */
function inOrder(a: Change, b: Change): number {
  return b.side.localeCompare(a.side) || a.path.localeCompare(b.path) || a.line - b.line;
}

function siteNote(finding: Finding, listed: boolean, { result, config, locate, link }: Judgement, diff: Diff): Note {
  const { path, fix, site, list } = finding;
  const at = (line: number | undefined): Anchor | undefined =>
    line === undefined ? undefined : anchorNear(diff, locate({ path, line }), 0);
  const suggested = fix && locate({ path, line: fix.suggestion.line });
  const anchor =
    at(fix?.suggestion.line) ?? at(finding.line) ?? at(site?.catchAllLine ?? list?.sibling?.line) ?? within();

  /** An edit in the middle of a long switch leaves both of its ends outside the diff. */
  function within(): Anchor | undefined {
    const start = locate(finding);
    const end = suggested?.on === "head" ? suggested.line : start.line;
    return diff.head.get(start.path)?.find(({ line }) => start.on === "head" && line > start.line && line < end);
  }

  return {
    key: findingKey(finding),
    findings: [finding],
    // The type's comment already stands by its declaration.
    anchor: listed && !site && !list ? undefined : anchor,
    render: (on) => {
      const fits = on?.side === "RIGHT" && suggested?.on === "head";
      const isOnSuggestedLine = fits && on.path === suggested.path && on.line === suggested.line;
      return renderSiteComment(finding, isOnSuggestedLine, link, wayToAccept([finding], result, config));
    },
  };
}
