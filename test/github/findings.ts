import type { Change, Finding } from "../../src/analysis/contract/result.js";

export const gain: Change = {
  kind: "variant-added",
  type: "shop.Parcel",
  variant: "shop.Parcel.Pallet",
  path: "Parcel.java",
  line: 7,
  side: "head",
};

/** A warning in which `text` stands wherever a repository can put its own. */
export function findingWith(text: string, fields: Partial<Finding> = {}): Finding {
  return {
    ...{ rule: "swallowed-case", level: "warning", path: text, line: 5, column: 9, endColumn: 15, type: gain.type },
    missing: [text],
    message: `The site in ${text} takes \`${text}\`.`,
    fingerprint: text,
    causes: [gain],
    excerpt: [],
    site: { kind: "switch", method: text, outcome: { kind: "returns", code: text }, named: 3, variants: 4 },
    fix: { cases: [text], suggestion: { line: 8, replacement: [text] }, insertions: [] },
    ...fields,
  };
}
