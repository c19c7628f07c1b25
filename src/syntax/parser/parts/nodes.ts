/**
 * The class that java-parser extends, with smaller nodes. The build puts this in the place of chevrotain. Each operand is
 * some ten nodes, and chevrotain gives every one a hash table, with lines and columns that we never read.
 */
import { CstParser as Usual, type CstNode, type IParserConfig, type TokenVocabulary } from "chevrotain";

export { isRecognitionException } from "chevrotain";

export class CstParser extends Usual {
  declare private readonly CST_STACK: CstNode[];

  constructor(tokens: TokenVocabulary, config: IParserConfig) {
    super(tokens, { ...config, nodeLocationTracking: "onlyOffset" });
  }

  /** Chevrotain calls this at the start of each rule, and sets `endOffset` at its end. */
  protected cstInvocationStateUpdate(name: string): void {
    this.CST_STACK.push({ name, children: {}, location: { startOffset: this.LA(1).startOffset, endOffset: NaN } });
  }
}
