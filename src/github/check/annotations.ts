import type { Finding, Level, Skipped } from "../../analysis/contract/result.js";
import { isShown } from "../../analysis/contract/verdict.js";
import { clip } from "../../report/markdown/index.js";
import type { Judgement } from "../judge.js";
import type { Locate } from "../source/locate.js";

/** Forty requests. The most severe findings come first, so they are the ones that stay. */
const MAX_ANNOTATIONS = 2_000;

/** GitHub takes 64 KB, and a character has up to three bytes. */
const MAX_TEXT = 20_000;
const MAX_TITLE = 255;

const LEVELS = { error: "failure", warning: "warning", notice: "notice" } as const satisfies Record<Level, string>;

export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  start_column?: number;
  end_column?: number;
  annotation_level: (typeof LEVELS)[Level];
  title: string;
  message: string;
  raw_details?: string;
}

export function annotationsOf({ result, config, locate }: Judgement): Annotation[] {
  return [
    ...result.findings
      .filter((finding) => isShown(finding, config))
      .flatMap((finding) => annotateFinding(finding, locate)),
    ...result.skipped.flatMap((skipped) => annotateSkipped(skipped, locate)),
  ].slice(0, MAX_ANNOTATIONS);
}

/** An annotation needs a line of the head. A site that only the base branch has is noted where its cause is. */
function annotateFinding(finding: Finding, locate: Locate): Annotation[] {
  const { rule, level, message, site, list, evidence, fix, column, endColumn } = finding;
  const own = locate(finding);
  const causes = finding.causes.map((cause) => locate(cause, cause.side));
  const place = [own, ...causes].find(({ on }) => on === "head");
  if (!place) return [];
  const elsewhere = place === own ? "" : `On the base branch, in ${own.path}:${own.line}: `;
  const name = site?.method ?? list?.name;
  return [
    {
      path: place.path,
      start_line: place.line,
      end_line: place.line,
      ...(place === own && { start_column: column, end_column: Math.max(column, endColumn - 1) }),
      annotation_level: LEVELS[level],
      title: clip(name ? `${rule} in ${name}` : rule, MAX_TITLE),
      message: clip([elsewhere + message, ...evidence.map(({ text }) => text)].join("\n"), MAX_TEXT),
      ...(fix && { raw_details: clip(fix.cases.join("\n"), MAX_TEXT) }),
    },
  ];
}

function annotateSkipped(skipped: Skipped, locate: Locate): Annotation[] {
  const { on, path, line } = locate(skipped);
  if (on !== "head") return [];
  const message = clip(skipped.reason, MAX_TEXT);
  return [{ path, start_line: line, end_line: line, annotation_level: "notice", title: "skipped", message }];
}
