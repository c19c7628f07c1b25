/** What a finding may quote of a line. Outside source code that is the key, since its value may be a secret. */
import { plainSpelling } from "../changes/renames.js";

const SOURCE_CODE =
  /\.(java|kts?|scala|groovy|clj|[cm]?[jt]sx?|vue|svelte|py|rb|php|go|rs|swift|dart|cs|[ch](pp)?|cc|proto|thrift|graphqls?|gql|smithy|g4|s?css)$/;
const SQL = /\.[cs]ql$/i;
const MARKUP = /\.(xml|xsd|wsdl|x?html?)$/i;

/** Strings, numbers and comments. */
const SQL_VALUE = /'[^']*'?|"[^"]*"?|\$\w*\$.*|\b\d\w*|(?:--|#|\/\*).*/g;
/** Comments, text, and the attributes that do not name their element. */
const MARKUP_VALUE = /<!--.*|(?<=^|>)[^<]+|\b(?:name|key|id)="[^"]*"|"[^"]*"?|'[^']*'?/g;

const WORD = /[^\s,;|'"`()[\]{}:=]+/g;
/** The first name of a line, past bullets and brackets, and the `=` or `:` that may follow. */
const FIRST_NAME = /^(\W*?(?:export\s+)?)(\w[\w.$/-]*)(['"]?\s*[=:])?/;

/**
 * The line with `…` for each value that is not one of the variants:
 *
 *     pay.card.key=sk_live_4eC39      pay.card.key=…
 *     ('CARD', 'sk_live_4eC39'),      ('CARD', '…'),
 */
export function quotable(path: string, text: string, variants: readonly string[]): string {
  if (SOURCE_CODE.test(path)) return text;
  const spellings = new Set(variants.map(plainSpelling));
  const hide = (value: string): string =>
    value.replace(WORD, (word) => (spellings.has(plainSpelling(word)) ? word : "…")).replace(/…[^\p{L}\p{N}]*…/gu, "…");

  if (SQL.test(path)) return text.replace(SQL_VALUE, hide);
  if (MARKUP.test(path))
    return text.replace(MARKUP_VALUE, (it) => (/^(name|key|id)="[^"]*"$/.test(it) ? it : hide(it)));
  const [start = "", , name = "", separator] = FIRST_NAME.exec(text) ?? [];
  const isKey = separator !== undefined || [...spellings].some((it) => plainSpelling(name).includes(it));
  return isKey ? start + hide(text.slice(start.length)) : hide(text);
}
