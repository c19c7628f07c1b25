import type { Unit } from "./program.js";

/** Remembers answers. Java that does not compile can make a question depend on itself; it then gets `whenCyclic`. */
export function memoized<Key extends object, Value>(
  compute: (key: Key) => Value,
  whenCyclic?: Value,
): (key: Key) => Value {
  return remember(new WeakMap<Key, Value>(), compute, whenCyclic);
}

/** Like `memoized`, for a question about some part of a unit. */
export function perUnit<Key, Value>(
  compute: (unit: Unit, key: Key) => Value,
  whenCyclic?: Value,
): (unit: Unit, key: Key) => Value {
  const ofUnit = memoized((unit: Unit) =>
    remember(new Map<Key, Value>(), (key: Key) => compute(unit, key), whenCyclic),
  );
  return (unit, key) => ofUnit(unit)(key);
}

interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

function remember<Key, Value>(
  known: Table<Key, Value>,
  compute: (key: Key) => Value,
  whenCyclic?: Value,
): (key: Key) => Value {
  const asking = new Set<Key>();
  return (key) => {
    if (known.has(key)) return known.get(key)!;
    if (asking.has(key)) return whenCyclic!;
    asking.add(key);
    try {
      const value = compute(key);
      known.set(key, value);
      return value;
    } finally {
      asking.delete(key);
    }
  };
}
