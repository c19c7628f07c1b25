import { detached } from "./detached.js";
import { decodeSource } from "./encoding.js";
import { unescape } from "./escapes.js";
import { isEnumOrRecord, labelWordsIn, supertypeNames } from "./outline/labels.js";
import type { Outline, OutlineType } from "./outline/model.js";
import { packageOf } from "./outline/names.js";
import { outlineOf, topLevelOutlineOf } from "./outline/outline.js";

/** The names by which other files know a file. */
export interface TopLevel {
  package: string;
  topLevel: string[];
}

/** The few names from a file's outline that tell whether it needs parsing. It errs towards yes. */
export interface Digest extends TopLevel {
  /** The types that are `sealed` or `non-sealed`. */
  sealed: string[];
  enumsAndRecords: string[];
  /** The words in `case` labels, and after an `instanceof` that could be part of a chain. */
  labels: string[];
  /** The last names of what its types extend and implement, the anonymous ones included. */
  supertypes: string[];
}

/** With `placesIn`, it passes over the methods that hold none of the places. */
export function outlineOfFile(bytes: Uint8Array, placesIn?: (text: string) => number[]): Outline {
  const { text } = unescape(decodeSource(bytes));
  return outlineOf(text, placesIn?.(text));
}

/** Faster than a digest, as it passes over the bodies of the types. */
export function topLevelOf(bytes: Uint8Array): TopLevel {
  return detached(topLevelIn(topLevelOutlineOf(unescape(decodeSource(bytes)).text)));
}

function topLevelIn(outline: Outline): TopLevel {
  const { file, types } = outline;
  return {
    package: packageOf(outline),
    topLevel: namesOf(types, ({ body, isLocal }) => body.parent === file && !isLocal),
  };
}

function namesOf(types: OutlineType[], accepts: (type: OutlineType) => boolean): string[] {
  return [...new Set(types.filter(accepts).map(({ name }) => name))];
}

export function digestOf(outline: Outline): Digest {
  const { tokens, types } = outline;
  return {
    ...topLevelIn(outline),
    sealed: namesOf(types, ({ modifiers }) => modifiers.includes("sealed") || modifiers.includes("non-sealed")),
    enumsAndRecords: namesOf(types, isEnumOrRecord),
    labels: [...new Set(labelWordsIn(tokens).map((at) => tokens[at]!.text))],
    supertypes: [...new Set(types.flatMap(supertypeNames))],
  };
}
