import type { Change, Finding, HierarchyNode, Result } from "../../src/analysis/contract/result.js";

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

/** A finding in a class and a method of this name, which is no copy of another. */
export function findingIn(name: string, fields: Partial<Finding> = {}): Finding {
  return findingOf({
    path: `shop/${name}.java`,
    site: { ...findingOf().site!, method: `${name}.in${name}` },
    ...fields,
  });
}

export function listFinding(fields: Partial<Finding> = {}): Finding {
  return findingOf({
    ...{ rule: "unlisted-variant", level: "notice", path: "web/icons.ts", line: 1, column: 14, endColumn: 19 },
    missing: ["Pallet"],
    message: "This list has no entry for `Pallet`.",
    evidence: [{ kind: "share", text: "Names 2 of the 2 others." }],
    excerpt: [{ line: 1, text: "export const ICONS = {" }],
    site: undefined,
    fix: undefined,
    list: { name: "icons.ts", named: 2, variants: 3, sibling: { line: 3, text: "  box: 'Box',", variant: "Box" } },
    ...fields,
  });
}

export function node(
  simpleName: string,
  children: HierarchyNode[] = [],
  change?: HierarchyNode["change"],
): HierarchyNode {
  return { name: simpleName, simpleName, kind: "sealed", path: "Parcel.java", line: 1, children, change };
}

export const times = <T>(length: number, make: (n: number) => T): T[] => Array.from({ length }, (_, n) => make(n));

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
