import type { IgnoreComment } from "./model.js";
import { tokenAt } from "./outline/names.js";
import type { SourceText } from "./text.js";

/** It opens the comment, one of its lines, or a second comment on the line: `// NOPMD // sealwatch-ignore`. */
const OURS = /(?:^|\/\/)[/* \t]*sealwatch-ignore(?![\w-])/m;

/** What Eclipse and IntelliJ write when they are told that a switch is partial on purpose. */
const OF_AN_IDE = /\$CASES-OMITTED\$|\bnoinspection\b.*\bEnumSwitchStatementWhichMissesCases\b/;

const ANY = /sealwatch-ignore|CASES-OMITTED|noinspection/;

export function ignoreCommentsIn(source: SourceText): IgnoreComment[] {
  const { tokens, comments } = source.outline;
  if (!ANY.test(source.text)) return [];
  return comments.flatMap(({ text, start }): IgnoreComment[] => {
    if (!OURS.test(text) && !OF_AN_IDE.test(text)) return [];
    const span = source.span(start, start);
    const before = tokenAt(tokens, start);
    const isTrailing = before >= 0 && source.line(tokens[before]!.end - 1) === span.line;
    const line = isTrailing ? span.line : source.line(tokens[before + 1]?.start ?? start);
    return [
      {
        offset: span.start,
        line,
        follows: isTrailing ? source.span(0, tokens[before]!.end).end : -1,
        isForSwitchesOnly: !OURS.test(text),
      },
    ];
  });
}
