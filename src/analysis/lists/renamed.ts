/** A renamed variant is new only to a list that is tied to its type, and still has the old name. */
import { codeTokensOf } from "../../syntax/tokens.js";
import type { ClassSymbol } from "../../types/program.js";
import { lastName } from "../changes/keys.js";
import { plainSpelling } from "../changes/renames.js";
import type { Change } from "../contract/result.js";
import type { Hierarchy, HierarchyMember } from "./hierarchy.js";
import { wordsOfEntries, type ListEntry, type List } from "./read/list.js";

/** A class that only moves keeps the name that lists know it by. */
export function isRename({ kind, variant = "", previous = "" }: Change): boolean {
  return kind === "variant-renamed" && lastName(variant) !== lastName(previous);
}

/** The hierarchy of a type, with the old names of the variants that some changes rename. It may throw `Pending`. */
export function withOldNames(hierarchy: Hierarchy, { unit }: ClassSymbol, changes: readonly Change[]): Hierarchy {
  const names = new Set(hierarchy.members.map(({ name }) => lastName(name)));
  const oldNames = new Map(changes.filter(isRename).map((it) => [it.variant, lastName(it.previous!)]));
  const members = hierarchy.members.map((member): HierarchyMember => {
    const word = oldNames.get(member.name);
    if (word === undefined || names.has(word)) return member;
    const tokens = codeTokensOf(unit.program.sources.texts([member.path])[0]!);
    const isKept = tokens.some(
      ({ kind, text }) => kind === "string" && plainSpelling(text) === plainSpelling(`"${word}"`),
    );
    return { ...member, oldName: { word, isKept } };
  });
  return { ...hierarchy, members };
}

export function renamedIn({ members }: Hierarchy): string[] {
  return members.flatMap(({ name, oldName }) => (oldName ? name : []));
}

/**
 * Reads each old name in a list as the new one, so that the list is what it was at base. `outdated` has the entries that
 * need the new name, by variant and as they are written. Those in Java code are left to javac.
 */
export function underNewNames(list: List, hierarchy: Hierarchy): { list: List; outdated?: Map<string, ListEntry> } {
  const renamed = new Map(hierarchy.members.flatMap((it) => (it.oldName ? [[it.oldName.word, it]] : [])));
  if (renamed.size === 0) return { list };
  const current = new Set([...wordsOfEntries(list.entries), ...list.nearby]);
  const outdated = new Map<string, ListEntry>();
  const entries = list.entries.map((entry) => {
    const member = renamed.get(entry.word);
    if (!member) return entry;
    const word = lastName(member.name);
    if (!entry.names && !current.has(word) && (list.enforcedBy || !member.oldName!.isKept))
      outdated.set(member.name, entry);
    return { ...entry, word };
  });
  return { list: { ...list, entries }, outdated };
}
