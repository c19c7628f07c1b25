/**
 * The class that java-parser extends, which the build puts in the place of chevrotain's. Each operand is some ten nodes,
 * and chevrotain gives every one a hash table of its children, with lines and columns that we never read.
 */
import { CstParser as Usual, type IParserConfig, type IToken, type Rule, type TokenVocabulary } from "chevrotain";
import type { Node } from "../cst.js";

export { isRecognitionException } from "chevrotain";

type Action = () => unknown;
type Lookahead = () => unknown;

/** What we use and replace of chevrotain, which does not declare it. */
interface Internals {
  CST_STACK: Node[];
  LA(distance: number): IToken;
  getCurrRuleFullName(): string;
  getGAstProductions(): Record<string, Rule>;
  preComputeLookaheadFunctions(rules: Rule[]): void;
  getLaFuncFromCache(key: number): Lookahead | undefined;
  isBackTracking(): boolean;
  consumeInternalError(...details: unknown[]): never;
}

const Base = Usual as unknown as new (tokens: TokenVocabulary, config: IParserConfig) => Internals;

const NONE: Node[] = [];
const MISMATCH = Object.assign(new Error(), { name: "MismatchedTokenException" });

export class CstParser extends Base {
  constructor(tokens: TokenVocabulary, config: IParserConfig) {
    super(tokens, { ...config, nodeLocationTracking: "none" });
  }

  cstInvocationStateUpdate(name: string): void {
    this.CST_STACK.push({ name, image: "", first: this.LA(1).startOffset | 0, last: 0, children: NONE });
  }

  cstFinallyStateUpdate(): void {
    this.CST_STACK.pop()!.last = this.LA(0).endOffset! | 0;
  }

  cstPostTerminal(name: string, { image, startOffset, endOffset }: IToken): void {
    this.adopt({ name, image, first: startOffset | 0, last: endOffset! | 0, children: NONE });
  }

  cstPostNonTerminal(node: Node): void {
    this.adopt(node);
  }

  /** Most nodes have one child, and an array that has been pushed to has room for seventeen. */
  private adopt(child: Node): void {
    const parent = this.CST_STACK[this.CST_STACK.length - 1]!;
    if (parent.children === NONE) parent.children = [child];
    else parent.children.push(child);
  }

  /** A rule's look-ahead is worked out when the rule is first used, as a small change needs few of them. */
  override preComputeLookaheadFunctions(): void {}

  override getLaFuncFromCache(key: number): Lookahead {
    const known = super.getLaFuncFromCache(key);
    if (known) return known;
    super.preComputeLookaheadFunctions([this.getGAstProductions()[this.getCurrRuleFullName()]!]);
    return super.getLaFuncFromCache(key)!;
  }

  /** The gate is asked last. That of every type parses ahead for `[]`, where a look at the next token mostly says no. */
  optionInternalLogic(option: Action | { DEF: Action; GATE?: Action }, _: number, key: number): unknown {
    if (this.getLaFuncFromCache(key).call(this) !== true) return undefined;
    if (typeof option === "function") return option.call(this);
    return !option.GATE || option.GATE.call(this) ? option.DEF.call(this) : undefined;
  }

  /** Each `i < n;` is first tried as the start of `List<T>::new`, and nobody reads why it is none. */
  override consumeInternalError(...details: unknown[]): never {
    if (this.isBackTracking()) throw MISMATCH;
    return super.consumeInternalError(...details);
  }
}
