/** The little that an enforced list's reader knows of languages. */
import { posix } from "node:path";

export interface Language {
  /** `data` is keys and values, as in YAML. In `prose`, brackets and quotes are only decoration. */
  kind: "java" | "code" | "sql" | "data" | "markup" | "prose";
  /** Patterns for its comments and its strings. */
  comments: string[];
  strings: string[];
  /** Indentation means nothing in it. */
  isFlat?: boolean;
  /** What parts the cells of every line, in a CSV file. */
  delimiter?: string;
}

const BLOCK = String.raw`/\*[^]*?(?:\*/|$(?![^]))`;
const SLASHES = [String.raw`(?<!\w:)//.*`, BLOCK];
const HASH = [String.raw`(?<![\w$/{])#(?!!?\[).*`];
const DASHES = ["--.*", BLOCK];
const MARKUP = [String.raw`<!--[^]*?(?:-->|$(?![^]))`];

const KINDS: [RegExp, Language["kind"], comments: string[]][] = [
  [/^([cs]ql|ddl|p[gl]?sql)$/, "sql", DASHES],
  [/^(ya?ml|toml|env)$/, "data", HASH],
  [/^(properties|ini|cfg|[ct]sv)$/, "data", [String.raw`^[ \t]*[#!;].*`]],
  [/^(json[5c]?|avsc)$/, "data", SLASHES],
  [/^(mdx?|markdown|txt|adoc|rst)$/, "prose", MARKUP],
  [/^(xml|xsd|xslt?|wsdl|x?html?|plist)$/, "markup", MARKUP],
  [/^(pyi?|rb|sh|graphqls?|gql)$/, "code", HASH],
  [/^(php|tf|hcl|conf|thrift)$/, "code", [...HASH, ...SLASHES]],
];

const DOUBLE = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*(?:"|\\?$)`;
/** Neither the apostrophe of `don't` nor Rust's `&'static` opens one. */
const SINGLE = String.raw`(?<![&<]|\w\w)'(?:\\.|[^'\\\r\n]){0,400}'`;
const REGEX_LITERAL = String.raw`(?<=[(=,] ?)/(?:\\.|[^/\\\r\n]){1,400}/`;
const MULTILINE = ['"""[^]*?"""', "'''[^]*?'''", "`[^`]*`"];

/** In data, only a quote or a bracket that starts a key or a value opens anything. */
export const STARTS_VALUE = String.raw`(?<=(?:^|[-:=,[{])[ \t]{0,80})`;

const STRINGS: Record<Language["kind"], string[]> = {
  java: [],
  code: [...MULTILINE, DOUBLE, SINGLE, REGEX_LITERAL],
  sql: [String.raw`'[^'\r\n]*'`, DOUBLE],
  data: [`(?=["'])${STARTS_VALUE}(?:${MULTILINE[0]}|${DOUBLE}|${SINGLE})`],
  markup: [String.raw`(?<==)(?:"[^"<]*"|'[^'<]*')`],
  prose: [],
};

export const JAVA: Language = { kind: "java", comments: [], strings: [] };

/** By a file's extension, and by what opens the comment that holds the directive. */
export function languageOf(path: string, opener: string): Language {
  const extension = posix.extname(path).slice(1).toLowerCase();
  const [, own, comments = []] = KINDS.find(([extensions]) => extensions.test(extension)) ?? [];
  // The comment tells the script of a page from its markup.
  const isMarkup = opener.startsWith("<") || (own === "markup" && opener === "--");
  const kind = own === undefined || own === "markup" ? (isMarkup ? "markup" : "code") : own;
  return {
    kind,
    comments: [...comments, ...commentsOpenedBy(opener)],
    strings: STRINGS[kind],
    isFlat: kind === "data" && !/^ya?ml$/.test(extension),
    delimiter: { csv: ",", tsv: "\t" }[extension],
  };
}

/** JSON has no comments, so there a string stands in for one. So does a docstring. */
export function opensString(opener: string): boolean {
  return opener.startsWith(":") || opener === '"""';
}

function commentsOpenedBy(opener: string): string[] {
  if (opensString(opener)) return [];
  if (/^[/*]/.test(opener)) return SLASHES;
  if (opener.startsWith("#")) return HASH;
  if (opener.startsWith("<")) return MARKUP;
  return [String.raw`(?<!\S)${opener.replace(/[.({*]/g, "\\$&")}.*`];
}
