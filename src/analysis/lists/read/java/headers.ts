import { lineAt, linesOf } from "../../../../syntax/lines.js";
import { codeOf, isMemberType, nameEnd, namesBetween, ownersOf, type Brackets, type Token } from "./code.js";

/** The types of a Java file, and what they extend. An open type may have hundreds of subtypes, too many to parse. */
export interface Headers {
  package: string;
  /** As written, so one on demand ends in `.*`. */
  imports: string[];
  types: Header[];
}

export interface Header {
  /** Qualified. */
  name: string;
  line: number;
  kind: (typeof KINDS)[number] | "open";
  isAbstract: boolean;
  isPrivate: boolean;
  /** As written, without type arguments. */
  supertypes: string[];
}

const KINDS = ["enum", "record", "final"] as const;

export function headersOf(text: string): Headers {
  const { tokens, types, imports, package: packageNames } = codeOf(text, []);
  const lines = linesOf(text);
  const packageName = packageNames.join(".");
  return {
    package: packageName,
    imports: imports.map((names) => names.join(".")),
    // No list outside its method can name a local class.
    types: types.filter(isMemberType).map((body) => {
      const keyword = tokens[body.keyword!]!;
      const modifiers = tokens.slice(keyword.statement.first, body.keyword! + 1).map((token) => token.text);
      return {
        name: [packageName, ...ownersOf(tokens, body)].filter(Boolean).join("."),
        line: lineAt(lines, keyword.start),
        kind: KINDS.find((kind) => modifiers.includes(kind)) ?? "open",
        isAbstract: modifiers.includes("abstract") || modifiers.includes("interface"),
        isPrivate: modifiers.includes("private"),
        supertypes: supertypesOf(tokens, body),
      };
    }),
  };
}

function supertypesOf(tokens: Token[], { keyword, open, parent }: Brackets): string[] {
  const names: string[] = [];
  for (let at = keyword! + 2, depth = 0, clause = ""; at < open; at++) {
    const { kind, text, within } = tokens[at]!;
    if (text === "<" || text === ">") depth += text === "<" ? 1 : -1;
    if (kind !== "word" || depth > 0 || within !== parent) continue;
    if (["extends", "implements", "permits"].includes(text)) clause = text;
    else if (clause !== "permits") names.push(namesBetween(tokens, at, (at = nameEnd(tokens, at))).join("."));
  }
  return names;
}
