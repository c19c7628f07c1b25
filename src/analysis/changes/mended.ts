/** A file with a syntax error at base has no tree there. Its tokens still tell whether a change only mends it. */
import { typeKeywordAt } from "../../syntax/outline/headers.js";
import { codeTokensOf, nesting, type Token } from "../../syntax/tokens.js";
import { createProgram, type Program } from "../../types/program.js";

/** Whether a file has the same types, supertypes and constants on both sides, wherever its brackets and commas are. */
export function declaresTheSame(base: Program, head: Program, path: string): boolean {
  const [before, after] = [base, head].map(({ sources }) => declaredIn(sources.texts([path])[0]!)) as [Word[], Word[]];
  const [had, has] = [before, after].map((words) => new Set(words.map(({ key }) => key))) as [Set<string>, Set<string>];
  return after.every(({ key }) => had.has(key)) && before.every(({ key, isName }) => !isName || has.has(key));
}

/** A program in which some files are those of another. */
export function withFilesOf(donor: Program, paths: string[], program: Program): Program {
  if (paths.length === 0) return program;
  const sourcesOf = (path: string): Program["sources"] => (paths.includes(path) ? donor : program).sources;
  return createProgram(
    {
      ...program.sources,
      file: (path) => sourcesOf(path).file(path),
      texts: (wanted) => wanted.flatMap((path) => sourcesOf(path).texts([path])),
    },
    program.thorough,
  );
}

/** A word in a type's header or among its constants. A syntax error lets others slip in, where no name stands. */
interface Word {
  key: string;
  isName: boolean;
}

const BEFORE_NAME = new Set(["extends", "implements", "permits", ",", "{", "("]);

function declaredIn(text: string): Word[] {
  const tokens = codeTokensOf(text);
  return tokens.flatMap(({ text: keyword }, at) => {
    if (!typeKeywordAt(tokens, at)) return [];
    const type = `${tokens[at - 1]?.text === "sealed" ? "sealed " : ""}${keyword} ${tokens[at + 1]!.text}`;
    return [{ key: type, isName: true }, ...wordsAfter(tokens, at, type)];
  });
}

/** To the end of the header, and in an enum to the end of the constants. Their bodies do not count. */
function wordsAfter(tokens: Token[], keyword: number, type: string): Word[] {
  const words: Word[] = [];
  const isEnum = tokens[keyword]!.text === "enum";
  for (let at = keyword + 2, braces = 0, depth = 0; at < tokens.length; at++) {
    const { kind, text } = tokens[at]!;
    if (isEnum ? braces <= 1 && (text === ";" || text === "}") : text === "{") break;
    braces += text === "{" ? 1 : text === "}" ? -1 : 0;
    depth += nesting({ text });
    const isName = depth <= 1 && (BEFORE_NAME.has(tokens[at - 1]!.text) || tokens[at - 2]!.text === "@");
    if (kind === "word" && braces <= 1 && !BEFORE_NAME.has(text)) words.push({ key: `${type} ${text}`, isName });
  }
  return words;
}
