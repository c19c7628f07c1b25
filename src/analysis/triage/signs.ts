/** The signs that a place has forgotten a variant. docs/evidence.md explains them. */
import { keptPer } from "../../types/memo.js";
import type { Usage } from "./candidate.js";
import { jaccard, siblingsOf } from "./siblings.js";

/** What a place is compared with. */
export interface Peers {
  /** The variants that the change adds. For a backlog, the one that was asked for. */
  added: ReadonlySet<string>;
  usages: readonly Usage[];
  /** Whether the change edits a file that was there before. */
  isEdited(path: string): boolean;
}

export interface Signs {
  usage: Usage;
  /** The old variants that the place names, and how many there are. */
  named: string[];
  others: number;
  share: number;
  /** Of the places that name the variant, the one whose other variants are most like these. */
  twin?: { usage: Usage; variant: string; likeness: number };
  /** The place names the variants whose names are most like the new one's. */
  sibling?: { name: string; variant: string; isClose: boolean };
  /** It names the variants that share a case with the new one elsewhere. */
  companion?: { name: string; variant: string; usage: Usage };
  /** Whether any other place names the variant. */
  hasPeers: boolean;
  /** The new variants that it does name. */
  gained: string[];
}

/** Each place is compared with every other. */
const oldNames = keptPer<ReadonlySet<string>, string[], Usage>();

export function signsOf(usage: Usage, lacks: readonly string[], { added, usages }: Peers): Signs {
  const isOld = (name: string): boolean => !added.has(name);
  const namedBy = (it: Usage): string[] => oldNames(added, it, () => [...it.named.keys()].filter(isOld));
  const named = namedBy(usage);
  const others = usage.variants.filter(isOld).length;
  const gained = [...usage.named.keys()].filter((name) => added.has(name));
  const signs: Signs = { usage, named, others, share: named.length / Math.max(1, others), hasPeers: false, gained };
  const namesAll = (names: string[]): boolean => names.length > 0 && names.every((name) => usage.named.has(name));

  for (const variant of lacks) {
    const { names, areClose } = siblingsOf(variant, usage, added);
    if (namesAll(names) && !signs.sibling?.isClose) signs.sibling = { name: names[0]!, variant, isClose: areClose };
    for (const other of usages) {
      if (other.type !== usage.type || other === usage || !other.named.has(variant)) continue;
      signs.hasPeers = true;
      const likeness = jaccard(named, namedBy(other));
      if (likeness > (signs.twin?.likeness ?? 0)) signs.twin = { usage: other, variant, likeness };
      const companions = other.groups.find((group) => group.includes(variant))?.filter(isOld) ?? [];
      // A case for a dozen variants makes none of them a companion.
      if (companions.length <= 2 && namesAll(companions))
        signs.companion ??= { name: companions[0]!, variant, usage: other };
    }
  }
  // One variant in common is chance.
  if (signs.twin && (signs.twin.likeness < ALIKE || named.length < 2)) delete signs.twin;
  return signs;
}

/** The likeness from which two places are twins. */
const ALIKE = 0.55;

/** Whether the signs are enough to show a notice. */
export function suffice(signs: Signs): boolean {
  return namesMany(signs) || signs.twin !== undefined || signs.sibling?.isClose === true;
}

/** An author who updated other places has looked around, so then it takes more to doubt one that was left. */
export function namesMany({ share, named, hasPeers }: Signs): boolean {
  return share >= (hasPeers ? 2 / 3 : named.length >= 5 ? 1 / 3 : 1 / 2);
}

/** Orders findings. It starts from the share, and each further sign adds to that. */
export function strengthOf({ usage, share, twin, sibling, companion, gained }: Signs): number {
  const supports = [sibling, companion, usage.throws, gained.length > 0].filter(Boolean).length;
  return share + (twin?.likeness ?? 0) / 2 + supports / 10;
}
