import { codeTokensOf } from "../../syntax/tokens.js";
import type { ClassSymbol } from "../../types/program.js";
import { keyOf, placeOf } from "../changes/keys.js";
import type { Sides } from "../changes/sides.js";
import type { Survey } from "../changes/survey.js";
import type { StoredColumn } from "../contract/stored.js";
import type { Snapshot } from "../contract/snapshot.js";
import { applyRule, isOn } from "../rules/registry.js";
import type { Analysis } from "../sources/analysis.js";
import { olderConstants } from "../stored/age.js";
import { damageOf } from "../stored/damage.js";
import { columnOf } from "../stored/mapping.js";
import { mappingsOf } from "../stored/mappings.js";
import { schemaOf } from "../stored/schema.js";
import { shiftsIn } from "../stored/shift.js";
import type { Candidate } from "../triage/candidate.js";
import { toCandidates } from "./findings.js";

/** What a change to its enums does to the rows of a database. */
export async function checkStoredValues(
  analysis: Analysis,
  trees: Record<"base" | "head", Snapshot>,
  sides: Sides,
  { changes }: Survey,
): Promise<Candidate[]> {
  if (!isOn(analysis, "stored-value") || !analysis.config.enums) return [];
  const shifts = shiftsIn(sides).filter(
    ({ current }) => analysis.reportsOn(current.unit.path) && !analysis.ignoresType(current.name),
  );
  const damages = await analysis.each(
    await damageOf(analysis, trees, shifts),
    (damage) => (isIgnored(damage.shift.current) ? [] : [damage]),
    ({ shift }) => placeOf(shift.current),
  );
  if (damages.length === 0) return [];

  const older = await olderConstants(
    analysis,
    trees.base,
    damages.map(({ shift }) => shift.old),
  );
  const drafts = damages.flatMap((damage, index) => {
    const causes = changes.filter(({ typeKey }) => typeKey === keyOf(damage.shift.current)).map((it) => it.change);
    return applyRule(analysis, "stored-value", damage, causes, older[index]);
  });
  return toCandidates(analysis, drafts);
}

/** For `impact`. */
export async function columnsStoring(
  analysis: Analysis,
  snapshot: Snapshot,
  type: ClassSymbol,
): Promise<StoredColumn[]> {
  if (type.declaration.kind !== "enum") return [];
  return (await mappingsOf(analysis, await schemaOf(analysis, snapshot), type)).map(columnOf);
}

/** A `sealwatch-ignore` on the enum's line, or above it with only annotations and modifiers in between. */
function isIgnored({ unit, declaration: { span } }: ClassSymbol): boolean {
  const isAbove = (offset: number): boolean => {
    const between = codeTokensOf(unit.program.sources.texts([unit.path])[0]!.slice(offset, span.start));
    return offset < span.start && !between.some(({ text }) => [";", "{", "}"].includes(text));
  };
  return unit.file.ignoreComments.some(
    ({ isForSwitchesOnly, line, follows, offset }) =>
      !isForSwitchesOnly && (line === span.line || (follows < 0 && isAbove(offset))),
  );
}
