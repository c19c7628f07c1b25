/** One statement of a Groovy or Kotlin script, on one line and without comments. */
export interface GradleStatement {
  text: string;
  /** What stands before each `{` around it, outermost first. */
  blocks: readonly string[];
  opensBlock: boolean;
}

/** A comment, a string, a run of ordinary characters, or one other character. */
const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|[\w. \t]+|[^]/g;

const DEEPEST_BLOCK = 100;

/** Undefined when the braces do not match, which means that we misread the script. */
export function statementsOf(script: string): GradleStatement[] | undefined {
  const statements: GradleStatement[] = [];
  const outerBrackets: number[] = [];
  let [blocks, text, brackets] = [[] as string[], "", 0];
  let isContinued = false;
  const end = (opensBlock: boolean): string => {
    const ended = text.replace(/\s+/g, " ").trim();
    if (ended !== "") statements.push({ text: ended, blocks, opensBlock });
    text = "";
    return ended;
  };

  for (const [token] of script.matchAll(TOKEN)) {
    if (token.startsWith("//") || token.startsWith("/*")) continue;
    if (token === "{") {
      // The brace may stand on a line of its own.
      const previous = text.trim() === "" && statements.at(-1)?.blocks === blocks ? statements.pop() : undefined;
      text = previous?.text ?? text;
      blocks = [...blocks, end(true)];
      if (outerBrackets.push(brackets) > DEEPEST_BLOCK) return undefined;
      brackets = 0;
    } else if (token === "}") {
      end(false);
      if (blocks.length === 0) return undefined;
      blocks = blocks.slice(0, -1);
      brackets = outerBrackets.pop()!;
    } else if (token === ";" || (token === "\n" && brackets <= 0 && !isContinued)) {
      end(false);
    } else {
      if (token === "(" || token === "[") brackets++;
      if (token === ")" || token === "]") brackets--;
      if (token.trim() !== "") isContinued = token === ",";
      text += token;
    }
  }
  end(false);
  return blocks.length === 0 ? statements : undefined;
}
