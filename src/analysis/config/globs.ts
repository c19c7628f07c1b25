import { Minimatch } from "minimatch";

/** As in `.gitignore`, the last glob that matches decides, and one that starts with `!` takes names out again. */
export function matcher(globs: readonly string[]): (name: string) => boolean {
  const patterns = globs.map((glob) => new Minimatch(glob, { dot: true, flipNegate: true }));
  const otherwise = startsFromEverything(patterns);
  return (name) => {
    const last = patterns.findLast((pattern) => pattern.match(name));
    return last ? !last.negate : otherwise;
  };
}

/** `!shop.Size` takes the type's variants out with it, although `shop.*` matches `shop.Size.SMALL`. */
export function typeMatcher(globs: readonly string[]): (name: string) => boolean {
  return matcher(globs.flatMap((glob) => (glob.startsWith("!") ? [glob, `${glob}.*`] : [glob])));
}

/** `["!legacy/**"]` is everything but `legacy`. In `["!gen/keep/**", "gen/**"]` the first glob is merely overruled. */
function startsFromEverything([first, ...later]: Minimatch[]): boolean {
  return first !== undefined && first.negate && !later.some((it) => !it.negate && it.match(first.pattern));
}
