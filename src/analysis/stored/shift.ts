/** What a change does to the names and the ordinals of an enum's constants. */
import type { ClassSymbol } from "../../types/program.js";
import { keyOf } from "../changes/keys.js";
import type { Sides } from "../changes/sides.js";
import type { StoredBy } from "../contract/stored.js";

/** A constant at base, and what became of it. */
export interface Fate {
  name: string;
  ordinal: number;
  /** Absent if it was removed. */
  now?: { name: string; ordinal: number };
}

export interface Shift {
  old: ClassSymbol;
  current: ClassSymbol;
  /** For each way to store the enum, the constants whose rows would be misread or could not be read. */
  broken: Record<StoredBy, Fate[]>;
  /** The constants at head that are none of those at base. */
  added: string[];
}

/** Leaves out the enums that only gain constants at their end. It reads no file. */
export function shiftsIn(sides: Sides): Shift[] {
  return sides.after.flatMap((current) => {
    const old = current.declaration.kind === "enum" ? sides.atBase(current) : undefined;
    const shift = old?.declaration.kind === "enum" ? shiftOf(old, current, sides) : undefined;
    return shift && shift.broken.name.length + shift.broken.ordinal.length > 0 ? [shift] : [];
  });
}

export function constantNamesOf({ declaration }: ClassSymbol): string[] {
  return declaration.constants.map(({ name }) => name);
}

function shiftOf(old: ClassSymbol, current: ClassSymbol, sides: Sides): Shift {
  const after = constantNamesOf(current);
  const atHead = new Map(after.map((name, ordinal) => [keyOf(current, name), { name, ordinal }]));
  const fates = constantNamesOf(old).map((name, ordinal): Fate => ({
    name,
    ordinal,
    now: atHead.get(sides.headKey(keyOf(old, name))),
  }));
  const [names, taken] = [new Set(after), new Set(fates.map(({ now }) => now?.name))];
  // A new constant in the very place of an old one is its new name, for all that a number in a row can tell.
  const isReplaced = ({ ordinal }: Fate): boolean => ordinal < after.length && !taken.has(after[ordinal]);
  return {
    old,
    current,
    broken: {
      name: fates.filter(({ name }) => !names.has(name)),
      ordinal: fates.filter((fate) => (fate.now ? fate.now.ordinal !== fate.ordinal : !isReplaced(fate))),
    },
    added: after.filter((name) => !taken.has(name)),
  };
}
