import { distance } from "fastest-levenshtein";
import type { Digest } from "../../syntax/digest.js";
import { isClosed } from "../../types/hierarchy.js";
import type { ClassSymbol, Program } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import { lastName, placeOf } from "../changes/keys.js";
import type { Impact, Place } from "../contract/result.js";
import type { Analysis } from "../sources/analysis.js";
import { eachUnit } from "../sources/tree.js";

/** The closed type that a user means by a name, or what to tell them instead. */
export async function findClosedType(
  analysis: Analysis,
  program: Program,
  digests: Map<string, Digest>,
  query: string,
): Promise<ClassSymbol | Impact> {
  const [path, name = ""] = query.includes("#") ? query.split("#") : [undefined, query];
  const namesIn = (digest: Digest): string[] => [...digest.sealed, ...digest.enumsAndRecords, ...digest.topLevel];
  const typesNamed = (accepts: (simpleName: string) => boolean): Promise<ClassSymbol[]> =>
    eachUnit(
      analysis,
      program,
      [...digests]
        .filter(([file, digest]) => (path ?? file) === file && namesIn(digest).some(accepts))
        .map(([file]) => file),
      (unit) => symbolsIn(unit).filter(({ declaration }) => accepts(declaration.name)),
    );
  const candidates = (symbols: ClassSymbol[]): (Place & { name: string })[] =>
    symbols.map((symbol) => {
      const hasTwin = symbols.some((other) => other !== symbol && other.name === symbol.name);
      return { ...placeOf(symbol), name: hasTwin ? `${symbol.unit.path}#${symbol.name}` : symbol.name };
    });

  const matches = (await typesNamed((it) => it === lastName(name))).filter((it) => `.${it.name}`.endsWith(`.${name}`));
  const closed = matches.filter(isClosed);
  const exact = closed.filter((symbol) => symbol.name === name);
  const best = exact.length > 0 ? exact : closed;
  if (best.length > 0) return best.length === 1 ? best[0]! : { kind: "ambiguous", candidates: candidates(best) };
  if (matches[0]) return { kind: "not-closed", name: matches[0].name };
  const [unread] = analysis.skipped();
  if (unread) throw new Error(`${name} may be declared in ${unread.path}:${unread.line}. ${unread.reason}`);

  const letters = (word: string): string => [...word.toLowerCase()].sort().join("");
  // Letters that are only in the wrong order count as one slip.
  const gap = (other: string): number =>
    Math.min(
      distance(other.toLowerCase(), lastName(name).toLowerCase()),
      letters(other) === letters(lastName(name)) ? 1 : Infinity,
    );
  const near = (await typesNamed((it) => gap(it) <= Math.max(2, lastName(name).length / 4))).filter(isClosed);
  near.sort((a, b) => gap(a.declaration.name) - gap(b.declaration.name));
  return { kind: "unknown", candidates: candidates(near.slice(0, 10)) };
}
