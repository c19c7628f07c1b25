import type { RecordPattern } from "../../syntax/model.js";
import { labelText } from "../../syntax/names.js";
import { componentTypesOf } from "../../types/expressions.js";
import type { Type } from "../../types/type.js";
import type { KeyedChange } from "../changes/compare.js";
import type { Test } from "../sites/labels.js";
import type { View } from "../sites/view.js";
import type { Comparison } from "./comparison.js";
import { GUESS_NOTE, type Draft } from "./draft.js";
import { constantsOfGoneEnums, goneConstant, goneType, strayed } from "./stale/gone.js";
import { misfitOf } from "./stale/misfit.js";
import type { Staleness } from "./stale/staleness.js";

/** A label names a variant that is gone, or a record pattern no longer fits its record. */
export function staleCase(comparison: Comparison): Draft | undefined {
  const { head, changes, analysis } = comparison;
  const isWatched = ({ test, type }: Staleness): boolean =>
    !analysis.ignoresType(type.name) && (analysis.config.enums || test.kind !== "constant");
  const now = staleLabels(head, changes, comparison.base).filter(isWatched);
  if (now.length === 0) return undefined;
  const base = comparison.base();
  const before = new Set((base ? staleLabels(base, [], () => undefined) : []).map(({ test }) => labelText(test.label)));
  const fresh = now.filter(({ test }) => !before.has(labelText(test.label)));
  const [first] = fresh;
  if (!first) return undefined;

  const isCertain =
    head.basis !== "guess" || first.test.kind !== "constant" || labelText(first.test.label).includes(".");
  const sentences = [...new Set(fresh.map(({ sentence }) => sentence))].slice(0, 5);
  return {
    rule: "stale-case",
    level: isCertain ? "error" : "notice",
    unit: head.unit,
    span: first.test.label.span,
    type: first.type,
    view: head,
    outcome: { kind: "compile-error" },
    causes: [...new Set(fresh.flatMap(({ cause }) => cause?.change ?? []))],
    message: () => [...sentences, ...(isCertain ? [] : [GUESS_NOTE])].join(" "),
  };
}

function staleLabels(view: View, changes: readonly KeyedChange[], base: () => View | undefined): Staleness[] {
  const visit = (test: Test, column: Type | undefined): Staleness[] => {
    if (test.kind === "any") return [];
    if (test.kind === "constant") return goneConstant(test, changes);
    if (test.type.kind === "foreign") return goneType(view, test, test.type, column, changes, base);
    if (test.type.kind !== "class") return [];
    const stale = strayed(test, test.type.symbol, column, changes);
    if (stale.length > 0 || test.kind !== "record") return stale;
    const columns = componentTypesOf(view.unit, test.label as RecordPattern);
    const misfit = misfitOf(test, test.type.symbol, columns, changes);
    return misfit.length > 0 ? misfit : test.components.flatMap((component, index) => visit(component, columns[index]));
  };
  const column = view.basis === "known" ? view.selector : undefined;
  return [...view.cases.flatMap(({ test }) => visit(test, column)), ...constantsOfGoneEnums(view, changes, base)];
}
