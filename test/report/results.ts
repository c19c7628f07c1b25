import type { Change, Finding, Result } from "../../src/analysis/contract/result.js";

export const change: Change = {
  kind: "variant-added",
  type: "shop.Parcel",
  variant: "shop.Parcel.Pallet",
  path: "shop/Parcel.java",
  line: 5,
  side: "head",
};

const newCase = "case Parcel.Pallet pallet -> throw new UnsupportedOperationException();";

export function findingOf(fields: Partial<Finding> = {}): Finding {
  return {
    rule: "swallowed-case",
    level: "warning",
    path: "shop/Postage.java",
    line: 8,
    column: 12,
    endColumn: 27,
    type: "shop.Parcel",
    missing: ["Parcel.Pallet"],
    message: "`Parcel.Pallet` reaches the `default`.",
    fingerprint: "0123abcd",
    likely: true,
    evidence: [],
    causes: [change],
    excerpt: [
      { line: 8, text: "    return switch (parcel) {" },
      { line: 11, text: "      default -> 0;" },
    ],
    site: {
      kind: "switch",
      method: "Postage.cents",
      outcome: { kind: "returns", code: "0" },
      catchAllLine: 11,
      named: 2,
      variants: 3,
    },
    fix: {
      cases: [newCase],
      suggestion: { line: 11, replacement: [`      ${newCase}`, "      default -> 0;"] },
      insertions: [{ line: 11, column: 1, text: `      ${newCase}\n` }],
    },
    ...fields,
  };
}

export function resultOf(fields: Partial<Result> = {}): Result {
  return {
    base: "b".repeat(40),
    head: "a".repeat(40),
    complete: !fields.skipped?.length,
    changes: [change],
    findings: [findingOf()],
    skipped: [],
    hierarchies: [],
    ...fields,
  };
}

export const skipped = { path: "shop/Odd.java", line: 9, reason: "The file does not parse." };
