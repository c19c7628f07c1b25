/** What a field or a method does with each of its names, as far as its tokens tell. */
import { isAssignedAt } from "../tokens.js";
import type { OutlineMember } from "./members.js";
import type { OutlineStatement, OutlineToken, Range } from "./model.js";
import { nameStart, wordsIn } from "./names.js";

export interface Gist {
  name: string;
  /** The simple name of its class. For the body of an enum constant, the constant's. */
  owner: string;
  isField: boolean;
  isAbstract: boolean;
  parameters: string[];
  words: Words;
  /** The names that could mean another member of its class. */
  uses: Words;
  /** What it calls, and `new` if it creates anything. */
  calls: Words;
  /** What it calls on `super`. */
  inherits: Words;
  assigned: Words;
  labels: Words;
  /** The names that it does more with than to hand them on, as `return PALLET;` and `new Item(PALLET)` do, or to give them a case. */
  tested: Words;
  /** The names in the statements and arms that throw: `if (kind == PALLET) throw …`. */
  rejected: Words;
  /** Those of them that throw whatever else holds, as `if (kind == PALLET && isFull) throw …` does not. */
  surelyRejected: Words;
  /** The names in its conditions, but for those before `==`, and those in `kind != null` and `kind != next`. */
  asked: Words;
  throws: "always" | "sometimes" | undefined;
  /** It has a `!`, `&&`, `false` or `complementOf`, so it may be false for a variant that it names. */
  isHedged: boolean;
  /** The names that it stores in a field: `next`, for `kind = next;` and `kinds.add(next);`. */
  storedIn: (field: string) => string[];
  /** The field, if all that it does is to return one. */
  returns: string | undefined;
}

/** Most questions are about one or two of a gist's sets, so each is filled when it is first looked at. */
class Words {
  private known: Set<string> | undefined;

  constructor(private readonly find: () => string[]) {}

  private get all(): Set<string> {
    return (this.known ??= new Set(this.find()));
  }

  get size(): number {
    return this.all.size;
  }

  has(word: string): boolean {
    return this.all.has(word);
  }

  [Symbol.iterator](): Iterator<string> {
    return this.all.values();
  }
}

/** How libraries name the methods that throw: `checkArgument`, `assertTrue`, `Validate.isTrue`, `fail`. */
export function soundsLikeCheck(method: string): boolean {
  return /^(check|require|assert|verify|validate|ensure|isTrue|isFalse|fail|throw|orElseThrow|exit|abort)(?!N..Null)(\p{Lu}|$)/u.test(
    method,
  );
}

export function addsElement(method: string): boolean {
  return /^(add|put|offer|push)(All|First|Last|IfAbsent)?$/.test(method);
}

const HANDS_ON = new Set(["return", "yield", "->", "?", ":", "new"]);
const HEDGES = new Set(["!", "&", "false", "complementOf"]);

export function readGist(
  tokens: OutlineToken[],
  { kind, name, range, parameters, code }: OutlineMember,
  owner: string,
): Gist {
  const textAt = (at: number): string => tokens[at]?.text ?? "";
  const textBefore = (at: number): string => textAt(at - 2) + textAt(at - 1);
  const textAfter = (at: number): string => textAt(at + 1) + textAt(at + 2) + textAt(at + 3);
  const [first, last] = code ?? [0, -1];
  const places = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const words = places.filter((at) => tokens[at]!.kind === "word");
  const where = (holds: (at: number) => boolean): Words => new Words(() => words.filter(holds).map(textAt));

  const isCall = (at: number): boolean => textAt(at + 1) === "(" && !KEYWORDS.has(textAt(at));
  const isLabel = (at: number): boolean => tokens[at]!.statement.role === "label";
  const throwing = words.filter((at) => textAt(at) === "throw" || (isCall(at) && soundsLikeCheck(textAt(at))));
  const rejectedBy = (counts: (guards: OutlineStatement[]) => boolean): Words =>
    new Words(() => {
      const guards = throwing.map((at) => guardsOf(tokens, at, range[0]));
      const statements = new Set(guards.filter(counts).flat());
      return [...where((at) => statements.has(tokens[at]!.statement) && (isLabel(at) || isInCondition(at)))];
    });
  const isHandedOn = (start: number): boolean =>
    HANDS_ON.has(textAt(start - 1)) ||
    textAt(nameStart(tokens, tokens[start]!.within.open - 1) - 1) === "new" ||
    (textAt(start - 1) === "=" && !"=!".includes(textAt(start - 2)));
  const isCompared = (at: number): boolean =>
    /^(==|!=|\.equals)/.test(textAfter(at)) || /(==|!=|instanceof)$/.test(textBefore(nameStart(tokens, at)));
  const isInCondition = (at: number): boolean => {
    for (let { within } = tokens[at]!; within.kind === "list"; within = within.parent!)
      if (["if", "while"].includes(textAt(within.open - 1)) || soundsLikeCheck(textAt(within.open - 1))) return true;
    return false;
  };
  const isVariable = (at: number): boolean => /^\p{Ll}/u.test(textAt(at));
  const isOnlyCompared = (at: number): boolean =>
    /^(==|!=\p{Ll})/u.test(textAfter(at)) || (/^[=!]=$/.test(textBefore(at)) && isVariable(at) && isVariable(at - 3));
  const isAlways = (at: number): boolean =>
    textAt(at) === "throw" && tokens[at]!.statement.first === at && tokens[at]!.within.open === first - 1;
  // The scanner splits operators: `n = 1`, `all[n] = 1`, `n += 1`, `n++` and `++n`.
  const isChanged = (at: number): boolean =>
    isAssignedAt(tokens, at) ||
    /^(\+\+|--|[-+*/%&|^]=|\]=[^=])/.test(textAfter(at)) ||
    ["++", "--"].includes(textBefore(at));
  const names = parameters ? namesIn(tokens, parameters) : [];
  const isParameter = (at: number): boolean => textAt(at - 1) !== "." && names.includes(textAt(at));
  const throwsAlways = throwing.some(isAlways) && !words.some((at) => textAt(at) === "return");

  return {
    name,
    owner,
    isField: kind === "field",
    isAbstract: kind === "method" && textAt(range[1]) === ";",
    parameters: names,
    words: where(() => true),
    uses: where((at) => textAt(at - 1) !== "." || textAt(at - 2) === "this"),
    calls: where((at) => isCall(at) || textAt(at) === "new"),
    inherits: where((at) => textAt(at - 2) === "super" || textAt(at - 3) + textAt(at - 2) === "super:"),
    assigned: where(isChanged),
    labels: where(isLabel),
    tested: where((at) => !isLabel(at) && (isCompared(at) || !isHandedOn(nameStart(tokens, at)))),
    rejected: rejectedBy(() => true),
    surelyRejected: rejectedBy((guards) => isOneTest(tokens, guards)),
    asked: where((at) => isInCondition(at) && !isOnlyCompared(at)),
    throws: throwsAlways ? "always" : throwing.length > 0 ? "sometimes" : undefined,
    isHedged: places.some((at) => HEDGES.has(textAt(at))),
    storedIn: (field) =>
      words
        .filter((at) => textAt(at) === field && !isParameter(at))
        .filter((at) => isChanged(at) || (textAt(at + 1) === "." && addsElement(textAt(at + 2))))
        .flatMap((at) => wordsIn(tokens, [at + 1, tokens[at]!.statement.last])),
    returns: last - first < 5 ? /^return (?:this \. )?(\S+) ;$/.exec(places.map(textAt).join(" "))?.[1] : undefined,
  };
}

const KEYWORDS = new Set(["if", "while", "for", "switch", "catch", "return", "synchronized", "yield"]);

/** The statements of a member that decide whether a token is reached: those around it, and the labels above them. */
function guardsOf(tokens: OutlineToken[], at: number, first: number): OutlineStatement[] {
  const { statement } = tokens[at]!;
  if (statement.first <= first) return [];
  const above = statement.block.statements.slice(0, statement.rank);
  const lastLabel = above.findLastIndex(({ role }) => role === "label");
  const firstLabel = above.findLastIndex(({ role }, rank) => rank < lastLabel && role !== "label") + 1;
  return [statement, ...above.slice(firstLabel, lastLabel + 1), ...guardsOf(tokens, statement.block.open, first)];
}

/** Whether some guards are a label, a check or an `if`, with no second condition and none that is turned round. */
function isOneTest(tokens: OutlineToken[], guards: OutlineStatement[]): boolean {
  const text = guards
    .flatMap(({ first, last, block }) => tokens.slice(first, last + 1).filter((it) => it.statement.block === block))
    .map((it) => (it.kind === "word" ? ` ${it.text} ` : it.text))
    .join("");
  const tests = (text.match(/ (if|switch) /g) ?? []).length;
  return tests === 0 ? !text.includes("||") : tests === 1 && !/!|&&/.test(text);
}

function namesIn(tokens: OutlineToken[], [open, close]: Range): string[] {
  const isName = (at: number): boolean =>
    [",", ")"].includes(tokens[at + 1]!.text) && !"<,".includes(tokens[at - 1]!.text);
  return tokens
    .slice(open + 1, close)
    .flatMap(({ kind, text }, index) => (kind === "word" && isName(open + 1 + index) ? text : []));
}
