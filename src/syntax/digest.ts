import { detached } from "./detached.js";
import { marksOf, type Mark } from "./marks.js";

/** The names by which other files know a file. */
export interface TopLevel {
  package: string;
  topLevel: string[];
}

/** What can be told of a file without parsing it: enough to know whether it needs parsing. It errs towards yes. */
export interface Digest extends TopLevel {
  /** The types that are `sealed` or `non-sealed`. */
  sealed: string[];
  enumsAndRecords: string[];
  /** The words in `case` labels, and after an `instanceof` that could be part of a chain. */
  labels: string[];
  /** The words in `extends` and `implements` clauses, and those that name an anonymous class's supertype. */
  supertypes: string[];
}

/** Several times as fast as a digest, as it passes over the bodies of the types. */
export function topLevelOf(bytes: Uint8Array): TopLevel {
  const digest = digestOf(marksOf(bytes, "top-level"));
  return { package: digest.package, topLevel: digest.topLevel };
}

export function digestOf(marks: Mark[]): Digest {
  const words = (role: Mark["role"]): string[] => marks.filter((mark) => mark.role === role).map((mark) => mark.word);
  const distinct = (role: Mark["role"]): string[] => [...new Set(words(role))];
  return detached({
    package: words("package").join("."),
    topLevel: distinct("top-level"),
    sealed: distinct("sealed"),
    enumsAndRecords: distinct("enum-or-record"),
    labels: distinct("label"),
    supertypes: distinct("supertype"),
  });
}
