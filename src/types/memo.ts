import type { Unit } from "./program.js";
import { Undecidable } from "./undecidable.js";

/** Remembers answers. A question that depends on itself, as in cyclic inheritance, gets the stand-in `whenCyclic`. */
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
  delete(key: Key): unknown;
}

/** A question that is being answered. If it met itself, `forget` undoes the answers that may rest on the stand-in. */
interface Question {
  depth: number;
  forget: (() => unknown)[];
}

/** How many questions one question may lead to. Nested overloads can take exponential work, as they do in javac. */
const MOST_STEPS = 200_000;

let steps = 0;
let depth = 0;
let outermostCycle: Question | undefined;
let provisional: (() => unknown)[] | undefined;

/** Asks a question that rests on a supposition, and then forgets all that was worked out on the way. */
export function provisionally<Answer>(question: () => Answer): Answer {
  const forgetters: (() => unknown)[] = (provisional = []);
  try {
    return question();
  } finally {
    provisional = undefined;
    for (const forget of forgetters) forget();
  }
}

/**
 * Keeps an object that works out its parts lazily, so that a question which is asked again once a file has loaded goes
 * on where it was. A question that rests on a supposition gets an object of its own.
 */
export function resumable<Key extends object, Value>(create: (key: Key) => Value): (key: Key) => Value {
  const kept = new WeakMap<Key, Value>();
  return (key) => {
    if (provisional) return create(key);
    if (!kept.has(key)) kept.set(key, create(key));
    return kept.get(key)!;
  };
}

function remember<Key, Value>(
  known: Table<Key, Value>,
  compute: (key: Key) => Value,
  whenCyclic?: Value,
): (key: Key) => Value {
  const asking = new Map<Key, Question>();
  return (key) => {
    const answer = known.get(key);
    if (answer !== undefined || known.has(key)) return answer!;
    const met = asking.get(key);
    if (met) {
      if (!outermostCycle || met.depth < outermostCycle.depth) {
        met.forget = outermostCycle?.forget ?? [];
        outermostCycle = met;
      }
      return whenCyclic!;
    }
    steps = depth === 0 ? 0 : steps + 1;
    if (steps > MOST_STEPS) throw new Undecidable("its types take too many steps to work out");
    const question: Question = { depth: depth++, forget: [] };
    asking.set(key, question);
    try {
      const value = compute(key);
      known.set(key, value);
      provisional?.push(() => known.delete(key));
      if (outermostCycle !== question) outermostCycle?.forget.push(() => known.delete(key));
      return value;
    } finally {
      depth--;
      asking.delete(key);
      if (outermostCycle === question) outermostCycle = undefined;
      if (!outermostCycle) for (const forget of question.forget) forget();
    }
  };
}

/** Keeps one value for each owner and key, for as long as the owner lives. It is for what no supposition can change. */
export function keptPer<Owner extends object, Value, Key = string>(): (
  owner: Owner,
  key: Key,
  create: () => Value,
) => Value {
  const tables = new WeakMap<Owner, Map<Key, Value>>();
  return (owner, key, create) => {
    const table = tables.get(owner) ?? tables.set(owner, new Map()).get(owner)!;
    if (!table.has(key)) table.set(key, create());
    return table.get(key)!;
  };
}

/** One object for each part of a unit, for what is compared by identity and so must never be made twice. */
export function interned<Key, Value>(create: (unit: Unit, key: Key) => Value): (unit: Unit, key: Key) => Value {
  const kept = keptPer<Unit, Value, Key>();
  return (unit, key) => kept(unit, key, () => create(unit, key));
}

/** A call that throws, as for a file that has yet to be loaded, is made again the next time. */
export function once<Value>(compute: () => Value): () => Value {
  let known: [Value] | undefined;
  return () => (known ??= [compute()])[0];
}
