import type { ClassSymbol } from "../../../types/program.js";
import type { KeyedChange } from "../../changes/compare.js";
import type { LabelTest } from "../../sites/labels.js";

/** What is wrong with one label. */
export interface Staleness {
  test: LabelTest;
  type: ClassSymbol;
  sentence: string;
  cause?: KeyedChange;
}
