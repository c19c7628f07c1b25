/** An `UPDATE` for people to adapt. `…` stands for what only they can know, so that it does not run as it is. */
import type { Breach } from "./damage.js";
import type { Fate } from "./shift.js";

/** How many constants it spells out. */
const EXAMPLES = 4;

export function updateFor(breach: Breach): string {
  const column = identifier(breach.mapping.column);
  return `UPDATE ${identifier(breach.mapping.tables[0])} SET ${column} = ${newValue(breach, column)}`;
}

function newValue({ mapping: { by }, fates }: Breach, column: string): string {
  const literal = (constant?: Pick<Fate, "name" | "ordinal">): string =>
    !constant ? "…" : by === "name" ? `'${constant.name}'` : String(constant.ordinal);
  const [first, last] = [fates[0]!, fates.at(-1)!];
  if (first === last) return `${literal(first.now)} WHERE ${column} = ${literal(first)}`;

  const step = by === "ordinal" ? commonStep(fates) : undefined;
  if (step !== undefined)
    return `${column} ${step < 0 ? "-" : "+"} ${Math.abs(step)} WHERE ${column} BETWEEN ${first.ordinal} AND ${last.ordinal}`;

  const arms = fates.slice(0, EXAMPLES).map((fate) => `WHEN ${literal(fate)} THEN ${literal(fate.now)}`);
  return `CASE ${column} ${arms.join(" ")}${fates.length > EXAMPLES ? " …" : ""} ELSE ${column} END`;
}

/** How far the constants move, if they stand in a row and move together. */
function commonStep(fates: readonly Fate[]): number | undefined {
  const steps = new Set(fates.map(({ ordinal, now }) => now && now.ordinal - ordinal));
  const isRow = fates.at(-1)!.ordinal - fates[0]!.ordinal === fates.length - 1;
  return isRow && steps.size === 1 ? [...steps][0] : undefined;
}

/** Any other text of the repository stays out of a statement that people will paste. */
function identifier(name = ""): string {
  return /^[\p{L}\p{N}_.]+$/u.test(name) ? name : "…";
}
