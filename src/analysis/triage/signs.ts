/** The signs that a place has forgotten a variant. docs/evidence.md explains them. */
import { keptPer } from "../../types/memo.js";
import { lastName } from "../changes/keys.js";
import { overlap } from "../changes/matching.js";
import { isJava } from "../contract/snapshot.js";
import type { Usage } from "./candidate.js";
import { siblingsOf, wordsOf } from "./siblings.js";

/** What a place is compared with. */
export interface Peers {
  /** The variants that the change adds. For a backlog, the one that was asked for. */
  added: ReadonlySet<string>;
  usages: readonly Usage[];
  /** Whether the change edits a file that was there before. */
  isEdited(path: string): boolean;
  /** The paths at head. Only lists need them. */
  files?: ReadonlyMap<string, unknown>;
}

export interface Signs {
  usage: Usage;
  /** The new variants that the place lacks. */
  lacks: readonly string[];
  /** The old variants that it names, and how many there are. */
  named: string[];
  others: number;
  share: number;
  /** Whether it names every old variant that is no placeholder. */
  wasComplete: boolean;
  /** Of the places that name the variant, the one whose other variants are most like these. */
  twin?: { usage: Usage; variant: string; likeness: number };
  /** The place names the variants whose names are most like the new one's. */
  sibling?: { name: string; variant: string; isClose: boolean };
  /** It names the variants that share a case with the new one elsewhere. */
  companion?: { name: string; variant: string; usage: Usage };
  /** It has a case for each old variant that holds the sealed type, and this new one holds it too. */
  child?: string;
  /** Whether it still names a renamed variant by its old name, and so has answered for it before. */
  hasOldName: boolean;
  /** Whether any other place names the variant. */
  hasPeers: boolean;
  /** The new variants that it does name. */
  gained: string[];
}

/** Each place is compared with every other. */
const oldNames = keptPer<ReadonlySet<string>, Set<string>, Usage>();

/** The likeness from which two places are twins: `A, B, C` and `A, B, C, D, E` are, and `A, B, C` and `A, B, D` are not. */
const ALIKE = 0.55;

export function signsOf(usage: Usage, lacks: readonly string[], { added, usages }: Peers): Signs {
  const isOld = (name: string): boolean => !added.has(name);
  const namedBy = (it: Usage): Set<string> => oldNames(added, it, () => new Set([...it.named.keys()].filter(isOld)));
  const own = namedBy(usage);
  const [named, others] = [[...own], usage.variants.filter((it) => isOld(it) && !usage.outdated?.has(it))];
  const namesAll = (names: string[]): boolean => names.length > 0 && names.every((name) => usage.named.has(name));
  const holders = others.filter((name) => usage.holders?.has(name));
  const signs: Signs = {
    usage,
    lacks,
    named,
    others: others.length,
    share: named.length / Math.max(1, others.length),
    wasComplete: others.every((name) => usage.named.has(name) || isPlaceholder(name)),
    // One case for `Not` does not make a walk.
    child: holders.length > 1 && namesAll(holders) ? lacks.find((name) => usage.holders!.has(name)) : undefined,
    hasOldName: lacks.some((name) => usage.outdated?.has(name)),
    hasPeers: false,
    gained: [...usage.named.keys()].filter((name) => added.has(name)),
  };

  for (const variant of lacks) {
    const { names, areClose } = siblingsOf(variant, usage, added);
    if (namesAll(names) && !signs.sibling?.isClose) signs.sibling = { name: names[0]!, variant, isClose: areClose };
    for (const other of usages) {
      if (other.type !== usage.type || !other.named.has(variant) || isSameMember(other, usage)) continue;
      signs.hasPeers = true;
      const likeness = overlap(own, namedBy(other));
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

/** A method is not its own twin, though an overload may be. Outside Java, a name may be no more than the file's. */
function isSameMember(left: Usage, right: Usage): boolean {
  if (left.path !== right.path) return false;
  if (left.memberLine && right.memberLine) return left.memberLine === right.memberLine;
  return isJava(left.path) ? left.name === right.name : left.line === right.line;
}

const PLACEHOLDERS = new Set(["unknown", "unspecified", "unrecognized", "undefined", "unset", "unused", "default"]);

/** `UNKNOWN` or `GLOBAL_DEFAULT`, which stands for "none of the others". */
export function isPlaceholder(variant: string): boolean {
  const [name, words] = [lastName(variant), wordsOf(variant)];
  // The class `AlterColumnDefault` is about a default, and is none.
  return PLACEHOLDERS.has(words.at(-1) ?? "") && (words.length === 1 || name === name.toUpperCase());
}

/** Orders findings. It starts from the share, and each further sign adds to that. Mere words take some off. */
export function strengthOf({ usage, share, twin, sibling, companion, child }: Signs): number {
  const supports = [sibling, companion, usage.throws].filter(Boolean).length;
  const doubt = usage.words && usage.words.ownName !== "declares" ? 1 / 4 : 0;
  return (child ? 1 : share) + (twin?.likeness ?? 0) / 2 + supports / 10 - doubt;
}
