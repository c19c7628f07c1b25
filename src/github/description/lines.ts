/** Reads `sealwatch-accept: Postage.cents free until they are priced` from a pull request's description. */
import { ACCEPT_KEYWORD, REASON_PLACEHOLDER } from "../../report/ways-out.js";
import { digest } from "../marker.js";

export interface AcceptLine {
  /** A place, a variant or a fingerprint. */
  subject: string;
  /** Empty when there is none. Both are repository text. */
  reason: string;
  /** It stands in a fenced block, as examples and pasted logs do. */
  isFenced: boolean;
}

/** A reviewer must see what is accepted, and templates keep their examples in comments. Code opens none. */
const CODE_OR_COMMENT = /(`[^`\n]*`)|<!--.*?(?:-->|$)/gs;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
/** A list item counts, unless it is a task that is not ticked. */
const BULLET = /^(?:[-*+]|\d+[.)])\s+(?:\[x\]\s+)?/i;
/** The keyword, or the whole line, may be code or bold. */
const LINE = new RegExp(`^(\`|\\*\\*|)${ACCEPT_KEYWORD}(\\1?\\s*:.*)`, "is");
/** Reports print names as code, and backticks let a file's name have spaces. */
const SUBJECT = /^(?:`([^`]+)`|(\S*))(.*)/s;

export function acceptLinesOf(description: string | null | undefined): AcceptLine[] {
  const lines = new Map<string, AcceptLine>();
  let openFence: string | undefined;
  for (const raw of (description ?? "").replace(CODE_OR_COMMENT, "$1").split(/\r\n?|\n/)) {
    const text = raw.trim().replace(BULLET, "");
    const fence = FENCE.exec(text)?.[0];
    if (!openFence) openFence = fence;
    else if (fence === text && fence.startsWith(openFence)) openFence = undefined;

    const [, markup = "", rest] = LINE.exec(text) ?? [];
    if (rest === undefined) continue;
    const line = { ...split(rest.replace(markup, "").replace(/^\s*:\s*/, "")), isFenced: openFence !== undefined };
    lines.set(JSON.stringify(line), line);
  }
  return [...lines.values()];
}

/** Changes when an edit of the description could change a check. Empty when there are no lines. */
export function digestOfLines(lines: readonly AcceptLine[] = []): string {
  return lines.length > 0 ? digest(lines) : "";
}

function split(text: string): Pick<AcceptLine, "subject" | "reason"> {
  const [, quoted, word = "", rest = ""] = SUBJECT.exec(text)!;
  const reason = rest.replace(/^[\s:,;–—-]+/, "");
  return { subject: (quoted ?? word).replace(/(\(\))?[:,;.]?$/, ""), reason: isReason(reason) ? reason : "" };
}

/** Neither punctuation nor the placeholder of a report's own example. */
function isReason(text: string): boolean {
  const letters = text.replace(/[^\p{L}\p{N}]/gu, "");
  return letters !== "" && letters.toUpperCase() !== REASON_PLACEHOLDER;
}
