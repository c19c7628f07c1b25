import { detached } from "./detached.js";
import { decodeSource } from "./encoding.js";
import { unescape } from "./escapes.js";
import { isEnumOrRecord, labelWordsIn, supertypeNames } from "./outline/labels.js";
import type { Outline, OutlineType } from "./outline/model.js";
import { outlineOf } from "./outline/outline.js";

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

export function outlineOfFile(bytes: Uint8Array, wanted?: readonly number[]): Outline {
  return outlineOf(unescape(decodeSource(bytes)).text, wanted);
}

/** Faster than a digest, as it passes over the methods. */
export function topLevelOf(bytes: Uint8Array): TopLevel {
  return detached(topLevelIn(outlineOfFile(bytes, [])));
}

function topLevelIn({ package: names, file, types }: Outline): TopLevel {
  return {
    package: names.join("."),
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
