import fc from "fast-check";

/** Random choices, all drawn from fast-check, so that a seed repeats them. */
export const dice = fc.noBias(fc.infiniteStream(fc.nat(), { noHistory: true })).map((numbers) => {
  const between = (min, max) => min + (numbers.next().value % (max - min + 1));
  const chance = (percent) => between(0, 99) < percent;
  const pick = (items) => (items.length > 0 ? items[between(0, items.length - 1)] : undefined);
  return {
    between,
    chance,
    pick,
    /** One key of `{ key: weight }`. */
    weighted: (weights) => pick(Object.entries(weights).flatMap(([key, weight]) => Array(weight).fill(key))),
    times: (min, max, make) => Array.from({ length: between(min, max) }, (_, index) => make(index)),
  };
});
