import type { IgnoreComment, Span } from "../../syntax/model.js";
import type { Site } from "../../syntax/sites/site.js";
import { bodiesAround } from "../../syntax/walk.js";
import { catchAllLine, catchAllStatements, type TypedSite } from "./typed-site.js";

/** Whether the author has asked for silence at a site. */
export function isIgnored(typed: TypedSite): boolean {
  const { site, unit } = typed;
  const comments = unit.file.ignoreComments.filter((it) => !it.isForSwitchesOnly || site.kind === "switch");
  return (
    site.isSuppressed ||
    comments.some(
      (it) => isAtHead(it, site) || isOnMember(it, site) || it.line === catchAllLine(typed) || isWithin(it, typed),
    )
  );
}

/** On or just above the site, or the statement that holds it. */
function isAtHead({ line }: IgnoreComment, site: Site): boolean {
  return line === site.span.line || line === site.statement.line;
}

/** On or just above the header of the method or field. */
function isOnMember({ line }: IgnoreComment, { body }: Site): boolean {
  return bodiesAround(body).some(({ span, codeSpan }) => line >= span.line && line <= codeSpan.line);
}

/** At a label, in the catch-all or at the end, unless the comment belongs to a site further in. */
function isWithin(comment: IgnoreComment, typed: TypedSite): boolean {
  const { site, unit } = typed;
  const { line, offset } = comment;
  const hull = extentOf(site);
  const isInner = (other: Site): boolean =>
    other !== site && other.span.start > site.span.start && holds(hull, other.span.start);
  if (unit.file.sites.some((other) => isInner(other) && (isAtHead(comment, other) || holds(extentOf(other), offset))))
    return false;
  const statements = typed.catchAll?.arm ? catchAllStatements(typed) : catchAllStatements(typed).slice(0, 1);
  const spans = [...(typed.catchAll?.arm ? [typed.catchAll.arm.span] : []), ...statements.map(({ span }) => span)];
  const labelLines = site.arms.flatMap(({ span, labels }) => [span.line, ...labels.map((it) => it.span.line)]);
  const lastLines = site.kind === "switch" ? [site.block.closingBrace.line] : [];
  return (
    [...labelLines, ...lastLines].includes(line) ||
    spans.some((span) => holds(span, offset) || comment.follows === span.end)
  );
}

function extentOf(site: Site): Span {
  const end = site.kind === "switch" ? site.block.closingBrace.end : site.arms.at(-1)!.span.end;
  return { ...site.span, end };
}

function holds({ start, end }: Span, offset: number): boolean {
  return offset >= start && offset < end;
}
