import { labelText } from "../../../syntax/names.js";
import { cannotMatch } from "../../../types/applicability.js";
import type { ClassSymbol } from "../../../types/program.js";
import type { Type } from "../../../types/type.js";
import type { KeyedChange } from "../../changes/compare.js";
import { keyOf } from "../../changes/keys.js";
import { fitsItsRecord } from "../../sites/coverage.js";
import type { LabelTest } from "../../sites/labels.js";
import type { Staleness } from "./staleness.js";

/** How a record pattern fails to fit its record, whose components have the types `columns`. */
export function misfitOf(
  test: LabelTest & { kind: "record" },
  record: ClassSymbol,
  columns: Type[],
  changes: readonly KeyedChange[],
): Staleness[] {
  const { name, kind, components } = record.declaration;
  const cause = changes.find(({ key, change }) => key === keyOf(record) && change.kind === "record-changed");
  const stale = (why: string): Staleness[] => [
    { test, type: record, cause, sentence: `${why}, so this pattern does not compile.` },
  ];
  if (kind !== "record") return stale(`\`${name}\` is not a record`);
  if (!fitsItsRecord(test)) {
    const count = `${components.length} component${components.length === 1 ? "" : "s"}`;
    return stale(`\`${name}\` has ${count}, not ${test.components.length}`);
  }
  // Without a change to the record, a mismatch of primitives is more likely a preview feature than a mistake.
  const index = cause
    ? test.components.findIndex(
        (component, at) => component.kind !== "any" && cannotMatch(component.type, columns[at]!),
      )
    : -1;
  if (index < 0) return [];
  return stale(
    `\`${name}.${components[index]!.name}\` can no longer be a \`${labelText(test.components[index]!.label)}\``,
  );
}
