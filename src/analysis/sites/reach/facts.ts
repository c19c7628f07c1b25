/** What is known of the subject's names at one point of a method. */
import type { Path } from "./paths.js";
import type { Values } from "./values.js";

export interface Fact {
  values: Values;
  /** The path that this one was copied from, as long as neither has changed. A test of one holds for both. */
  original?: Path;
}

/** A path without a fact may be anything. No facts at all mean that control does not come here. */
export type Facts = ReadonlyMap<Path, Fact> | undefined;

/** What holds where some ways meet. It is the first of them, if the others add nothing. */
export function join(...ways: Facts[]): Facts {
  return ways.reduce((left, right) => {
    if (!left || !right || left === right) return left ?? right;
    const joined = new Map<Path, Fact>();
    for (const [path, ours] of left) {
      const theirs = right.get(path);
      if (!theirs) continue;
      const [values, original] = [
        ours.values | theirs.values,
        ours.original === theirs.original ? ours.original : undefined,
      ];
      joined.set(path, values === ours.values && original === ours.original ? ours : { values, original });
    }
    return [...left].every(([path, fact]) => joined.get(path) === fact) ? left : joined;
  }, undefined);
}

/** After a test that only some of `all` values pass. */
export function narrowed(facts: Facts, path: Path, passing: Values, all: Values): Facts {
  if (!facts) return undefined;
  const original = facts.get(path)?.original ?? path;
  const next = new Map(facts).set(original, facts.get(original) ?? { values: all });
  for (const [it, fact] of next)
    if ((fact.original ?? it) === original) next.set(it, { ...fact, values: fact.values & passing });
  return next;
}

/** After some paths may have changed. */
export function forgetting(facts: Facts, hasChanged: (path: Path) => boolean): Facts {
  const kept = facts && [...facts].filter(([path]) => !hasChanged(path));
  return (
    kept &&
    new Map(kept.map(([path, it]) => [path, it.original && hasChanged(it.original) ? { values: it.values } : it]))
  );
}
