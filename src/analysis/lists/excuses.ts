/** Signs, from beyond a list itself, that it need not have a variant. Each makes a notice quiet. */
import { posix } from "node:path";
import { lineAt, linesOf } from "../../syntax/lines.js";
import { codeTokensOf } from "../../syntax/tokens.js";
import { isOutOfReach } from "../../types/dependencies.js";
import { isSealed } from "../../types/hierarchy.js";
import type { Program } from "../../types/program.js";
import { symbolNamed } from "../changes/counterparts.js";
import { lastName } from "../changes/keys.js";
import { groupedBy } from "../changes/matching.js";
import type { Evidence } from "../contract/result.js";
import { isJava } from "../contract/snapshot.js";
import type { Peers } from "../triage/signs.js";
import { wouldShow } from "../triage/triage.js";
import type { HierarchyMember } from "./hierarchy.js";
import { isMigration, isNumbered, lastMigrations } from "./migrations.js";
import { hasMethods } from "./read/list.js";
import { isConstraint } from "./use.js";
import { lacking, indexesOf, usageOf, type Found } from "./usage.js";

/** The lists of one hierarchy. */
export interface Lists {
  /** Those that lack a new variant, those that name one, and those of the latter that have gained it. */
  short: readonly Found[];
  updated: readonly Found[];
  witnesses: readonly Found[];
  /** The files that are recent enough to be about the new variants, with those that each spells outside Java. */
  recent: readonly { path: string; words: readonly string[] }[];
}

/** What the rest of the tree holds of one variant. */
interface Elsewhere {
  variant: string;
  /** The lists that name it, and the recent files that spell it. */
  lists: readonly Found[];
  files: readonly string[];
  /** By folder, the last numbered migration that has a list of the type. */
  lastMigrations: ReadonlyMap<string, string>;
  /** The lists that name a subset which many others name too. */
  idioms: ReadonlySet<Found>;
}

export type Excuses = (found: Found, variant: string) => Evidence | undefined;

const EXCUSES = [migrated, superseded, registeredElsewhere, handledBeside, nothingToOverride, aboutOneBranch, anIdiom];

/** From the lists and the words alone. */
export function excusesAmong({ short, updated, witnesses, recent }: Lists, added: string[], peers: Peers): Excuses {
  const isDue = (found: Found): boolean => wouldShow(usageOf(found), lacking(found, added)[0]!, peers);
  const common = {
    lastMigrations: lastMigrations(short.filter((found) => isNumbered(found.path) && isDue(found))),
    idioms: idiomsAmong(short, witnesses, added),
  };
  const elsewhere = new Map(
    added.map((variant): [string, Elsewhere] => {
      const lists = updated.filter((found) => usageOf(found).named.has(variant));
      const files = recent.flatMap(({ path, words }) => (words.includes(lastName(variant)) ? path : []));
      return [variant, { ...common, variant, lists, files }];
    }),
  );
  return (found, variant) => {
    for (const excuse of EXCUSES) {
      const evidence = excuse(found, elsewhere.get(variant)!);
      if (evidence) return evidence;
    }
    return undefined;
  };
}

const code = (name: string): string => `\`${lastName(name)}\``;

/** A later migration, or a later change set of the same file, has the variant. */
function migrated(found: Found, { variant, lists, files }: Elsewhere): Evidence | undefined {
  const { path, list } = found;
  const replaces = (other: Found): boolean =>
    other.path === path &&
    other.list.line > list.line &&
    [...usageOf(found).named.keys()].every((name) => usageOf(other).named.has(name));
  const below = isMigration(path) || /\bCHECK\b/.test(list.text) ? lists.find(replaces) : undefined;
  const file = below?.path ?? (isMigration(path) ? files.find((it) => it !== path && isMigration(it)) : undefined);
  const text = `A later migration names ${code(variant)}.`;
  return file === undefined ? undefined : { kind: "handled", text, path: file, line: below?.list.line ?? 1 };
}

/** Of the migrations, only the last one to define something is in force. An `UPDATE` has done its work. */
function superseded({ path, list }: Found, { lastMigrations }: Elsewhere): Evidence | undefined {
  if (!isNumbered(path)) return undefined;
  if (!isConstraint(list) && list.entries.every(({ text }) => /^\s*(update|delete)\b/i.test(text)))
    return { kind: "superseded", text: "This migration changed the rows of its day, and defines nothing." };
  const last = lastMigrations.get(posix.dirname(path)) ?? path;
  const text = "A later migration has a list of the same type.";
  return last === path ? undefined : { kind: "superseded", text, path: last, line: 1 };
}

/** Each module has its own `META-INF/services/demo.Sieve` or `spring.factories`, and one of them is enough. */
function registeredElsewhere({ path, hierarchy }: Found, { variant, files }: Elsewhere): Evidence | undefined {
  const isMerged = hierarchy.kind !== "enum" && path.includes("META-INF/");
  const other = isMerged ? files.find((it) => it !== path && posix.basename(it) === posix.basename(path)) : undefined;
  const text = `Another module's file of the same name has ${code(variant)}.`;
  return other === undefined ? undefined : { kind: "handled", text, path: other, line: 1 };
}

/**
 * A method that has some variants here, and the new one in a list further down. Two maps with the same keys need it twice.
 *
 *     check(NAME); check(SIZE); check(COLOR);
 *     if (isGift) { check(CARD); check(RIBBON); check(PAPER); }
 */
function handledBeside(found: Found, { variant, lists }: Elsewhere): Evidence | undefined {
  const { path, list } = found;
  const { use, named } = usageOf(found);
  const isNoTwin = (it: Found): boolean =>
    use === "membership" || ![...usageOf(it).named.keys()].some((name) => named.has(name));
  const other = isJava(path) && lists.find((it) => it.path === path && it.list.name === list.name && isNoTwin(it));
  const text = `\`${list.name}\` also names ${code(variant)}, and may deal with it there.`;
  return other ? { kind: "handled", text, path, line: other.list.line } : undefined;
}

/** The base of a visitor has the methods that it overrides, or most of them, and one for the new class. */
function nothingToOverride(found: Found, { variant, lists }: Elsewhere): Evidence | undefined {
  const names = [...usageOf(found).named.keys()];
  const isBase = (other: Found): boolean =>
    hasMethods(other.list.form) && names.filter((it) => usageOf(other).named.has(it)).length > names.length / 2;
  if (found.list.form !== "visitor" || lists.some(isBase)) return undefined;
  return { kind: "cannot-name", text: `No class has a method for ${code(variant)} that this one could override.` };
}

/** A list of literals need not name `Lambda`. One that has every old variant may just be short of a new branch. */
function aboutOneBranch(found: Found, { variant }: Elsewhere): Evidence | undefined {
  const { named, variants } = usageOf(found);
  const [branch] = branchesWithout(found, variant);
  const leavesOthersOut = variants.some((it) => it !== variant && !named.has(it));
  return branch !== undefined && leavesOthersOut ? outsideOf(branch, variant) : undefined;
}

/** The supertypes, by simple name, that all entries of a list have and a variant lacks. */
function branchesWithout(found: Found, variant: string): string[] {
  const { above } = indexesOf(found.hierarchy);
  const [first, ...others] = [...usageOf(found).named.keys()].map((name) => above.get(name)!);
  return [...(first ?? [])].filter((word) => !above.get(variant)!.has(word) && others.every((it) => it.has(word)));
}

function outsideOf(branch: string, variant: string): Evidence {
  return { kind: "branch", text: `All that the list names is a ${code(branch)}, and ${code(variant)} is none.` };
}

/** A subset that so many lists name has a meaning of its own, as `any('OWNER', 'CLERK', 'GUEST')` on each endpoint has. */
const IDIOM = 6;

/** Those of some lists that name such a subset, unless one of the `updated` lists had it and has moved on. */
function idiomsAmong(lists: readonly Found[], updated: readonly Found[], added: readonly string[]): Set<Found> {
  const subsetOf = (found: Found): string =>
    [...usageOf(found).named.keys()].filter((it) => !added.includes(it)).join();
  const subsets = lists.filter((found) => usageOf(found).named.size + added.length < usageOf(found).variants.length);
  const users = groupedBy(subsets, subsetOf);
  for (const found of updated) users.delete(subsetOf(found));
  // The copies of a list in versioned source trees count once.
  const countOf = (group: Found[]): number => new Set(group.map((it) => posix.basename(it.path) + it.identity)).size;
  return new Set([...users.values()].filter((group) => countOf(group) >= IDIOM).flat());
}

function anIdiom(found: Found, { idioms }: Elsewhere): Evidence | undefined {
  const text = "Many lists name just these variants, and none of them has changed.";
  return idioms.has(found) ? { kind: "membership", text } : undefined;
}

/** From declarations and build files, so it is asked only of a list that would be shown. It may throw `Pending`. */
export function excuseInProgram(program: Program, found: Found, variant: string): Evidence | undefined {
  const { path, hierarchy } = found;
  if (hierarchy.kind !== "open") return undefined;
  const { members } = indexesOf(hierarchy);
  if (isOutOfReach({ program, path }, members.get(lastName(variant))!.path))
    return { kind: "cannot-name", text: `The list's module does not depend on that of ${code(variant)}.` };

  // A list of every `Laundry` need not grow with `Chore`. A base class only shares code, and says no such thing.
  const isKindOfItsOwn = (member?: HierarchyMember): boolean => {
    const symbol = member && symbolNamed(program, member.path, member.name);
    return symbol !== undefined && (isSealed(symbol) || symbol.declaration.kind === "interface");
  };
  const branch = branchesWithout(found, variant).find((word) => isKindOfItsOwn(members.get(word)));
  return branch === undefined ? undefined : outsideOf(branch, variant);
}

/** Where the code of a list's file names each of some variants, unless it declares them. It may throw `Pending`. */
export function linesNaming(program: Program, found: Found, variants: readonly string[]): Map<string, number> {
  const { members } = indexesOf(found.hierarchy);
  const foreign = variants.filter((it) => members.get(lastName(it))!.path !== found.path);
  const text = usageOf(found).words ? "" : program.sources.texts([found.path])[0]!;
  const spelled = foreign.filter((it) => text.includes(lastName(it)));
  const tokens = spelled.length > 0 ? codeTokensOf(text) : [];
  return new Map(
    spelled.flatMap((variant) => {
      const token = tokens.findLast((it) => it.text === lastName(variant));
      return token ? [[variant, lineAt(linesOf(text), token.start)]] : [];
    }),
  );
}
