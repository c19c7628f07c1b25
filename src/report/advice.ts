/** What to do about a list that lacks a variant. */
import type { Finding, ListSummary } from "../analysis/contract/result.js";
import { clip } from "./printable.js";
import { quote, simpleName } from "./wording.js";

const MAX_ENTRY = 140;
const BEFORE_NAME = 40;

type Sibling = NonNullable<ListSummary["sibling"]>;

export interface Advice {
  /** Starts in lower case, and has no full stop. */
  phrase: string;
  /** The line that the phrase speaks of, if that is worth quoting. */
  entry?: string;
}

/** `lineOf` gives the number that the reader sees, which may differ from that in a merged tree. */
export function adviceOn({ list }: Finding, lineOf = (line: number): number => line): Advice | undefined {
  const sibling = list?.sibling;
  if (!sibling) return undefined;
  const line = lineOf(sibling.line);
  switch (sibling.step ?? "copy") {
    case "copy":
      return { phrase: `copy line ${line}`, entry: lineToQuote(sibling) };
    case "extend":
      return { phrase: `extend line ${line}`, entry: lineToQuote(sibling) };
    case "follow":
      return { phrase: `${hintAt(sibling)} on line ${line}` };
    case "migrate":
      return { phrase: hintAt(sibling) };
  }
}

/** The same advice, for a mark that points at the sibling's line. */
export function hintAt({ variant, step = "copy" }: Sibling): string {
  const entry = `the entry for ${quote(simpleName(variant))}`;
  switch (step) {
    case "copy":
      return `copy ${entry}`;
    case "extend":
      return "extend this line";
    case "follow":
      return `follow ${entry}`;
    case "migrate":
      return "write a new migration, as this one may have been applied";
  }
}

/** "copy line 3: box: 'Box'," as plain text. */
export function adviceLine({ phrase, entry }: Advice): string {
  return entry === undefined ? phrase : `${phrase}: ${entry}`;
}

/** Of a very long line, this is the part around the variant's name. */
export function lineToQuote({ text, variant }: Sibling): string {
  const line = text.trim();
  if (line.length <= MAX_ENTRY) return line;
  // The first word is the same in `LATE_FEE`, `lateFee` and `late-fee`.
  const word = /[A-Z]?[a-z]+|[A-Z]+/.exec(simpleName(variant))?.[0] ?? "";
  const start = line.search(new RegExp(word, "i")) - BEFORE_NAME;
  return clip(start > 0 ? `…${line.slice(start).replace(/^[\udc00-\udfff]/, "")}` : line, MAX_ENTRY);
}
