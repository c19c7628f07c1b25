import { distance } from "fastest-levenshtein";
import type { Digest } from "../../syntax/digest.js";
import { isClosed } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import { lastName, placeOf } from "../changes/keys.js";
import type { Impact, Place } from "../contract/result.js";
import { declaring, distinctNames, fitting, hierarchiesOf, splitQuery, type Head } from "../lists/named.js";
import type { Analysis } from "../sources/analysis.js";
import { digestsOf, eachUnit } from "../sources/tree.js";

/** A type, or a constant of an enum. */
export interface Named {
  type: ClassSymbol;
  constant?: string;
}

type Choice = Place & { name: string };

/** The type or the variant that a user means by a name, or what to tell them instead. */
export async function findNamed(analysis: Analysis, head: Head, query: string): Promise<Named | Impact> {
  const [path, name] = splitQuery(query);
  const word = lastName(name);
  const digests = await digestsOf(analysis, head.snapshot);
  const namesIn = (digest: Digest): string[] => [...digest.sealed, ...digest.enumsAndRecords, ...digest.topLevel];
  const closedTypes = (accepts: (simpleName: string) => boolean): Promise<ClassSymbol[]> =>
    eachUnit(
      analysis,
      head.program,
      [...digests].flatMap(([file, digest]) => ((path ?? file) === file && namesIn(digest).some(accepts) ? file : [])),
      (unit) => symbolsIn(unit).filter((symbol) => accepts(symbol.declaration.name) && isClosed(symbol)),
    );

  const closed = fitting(query, await closedTypes((it) => it === word));
  if (closed.length > 0) return theOne(closed.map((type) => ({ type })));

  const ownerQuery = name.includes(".") ? query.slice(0, -word.length - 1) : undefined;
  const declared = await declaring(analysis, head, [
    word,
    ...(ownerQuery ? [lastName(splitQuery(ownerQuery)[1])] : []),
  ]);
  const owners = ownerQuery
    ? fitting(ownerQuery, declared)
    : declared.filter(({ unit }) => (path ?? unit.path) === unit.path);
  const enums = owners.filter(({ declaration }) => declaration.constants.some((it) => it.name === word));
  const exact = [
    ...fitting(query, declared).map((type) => ({ type })),
    ...enums.map((type) => ({ type, constant: word })),
  ];
  if (exact.length > 0) return theOne(exact);

  // `Shape.Circle` also finds a `Circle` that is declared outside `Shape`.
  const members = (await hierarchiesOf(analysis, head.snapshot, ownerQuery ? owners : [])).flatMap((it) => it.members);
  const subtypes = declared.filter(
    (it) => lastName(it.name) === word && members.some((member) => member.name === it.name),
  );
  if (subtypes.length > 0) return theOne(subtypes.map((type) => ({ type })));

  const [unread] = analysis.skipped();
  if (unread) throw new Error(`${name} may be declared in ${unread.path}:${unread.line}. ${unread.reason}`);
  const isNear = (other: string): boolean => slipsBetween(other, word) <= Math.max(2, word.length / 4);
  const near: Choice[] =
    members.length > 0
      ? members.filter((it) => isNear(lastName(it.name))).map(({ name, path, line }) => ({ path, line, name }))
      : choicesOf((await closedTypes(isNear)).map((type) => ({ type })));
  near.sort((a, b) => slipsBetween(lastName(a.name), word) - slipsBetween(lastName(b.name), word));
  return { kind: "unknown", candidates: near.slice(0, 10) };
}

function theOne(all: Named[]): Named | Impact {
  return all.length === 1 ? all[0]! : { kind: "ambiguous", candidates: choicesOf(all) };
}

function choicesOf(all: Named[]): Choice[] {
  const names = distinctNames(all.map(({ type }) => type));
  return all.map(({ type, constant }, at) => ({
    ...placeOf(type),
    name: [names[at], constant ?? []].flat().join("."),
  }));
}

/** Letters that are only in the wrong order count as one slip. */
function slipsBetween(left: string, right: string): number {
  const letters = (word: string): string => [...word.toLowerCase()].sort().join("");
  return Math.min(distance(left.toLowerCase(), right.toLowerCase()), letters(left) === letters(right) ? 1 : Infinity);
}
