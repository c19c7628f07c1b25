/** Which lists are worth a notice. Most clusters of names are deliberate subsets, so a list needs more than a site. */

import { posix } from "node:path";
import { lastName } from "../changes/keys.js";
import { isJava } from "../contract/snapshot.js";
import { signsOf, type Peers, type Signs } from "../triage/signs.js";
import { hasMethods } from "./read/list.js";
import { lacking, isAboutBranch, usageOf, type Found, type Gap } from "./usage.js";

/** Whether we know what the list is about: Java resolves its names, or it goes by the name of the type. */
export function isTied({ list, hierarchy }: Found): boolean {
  return (
    list.entries[0]!.names !== undefined || (list.form === "words" && list.declaredType === lastName(hierarchy.name))
  );
}

/** Whether a list that names a variant may be cited as evidence that others should. */
export function isWitness(found: Found): boolean {
  const { named, variants } = usageOf(found);
  return isTied(found) || (found.list.isExact && named.size >= variants.length / 2);
}

/** The gaps among the lists of one hierarchy. `witnesses` are those of them that name one of the variants. */
export function gapsIn(lists: Found[], variants: string[], given: Peers, witnesses: Found[]): Gap[] {
  const peers = { ...given, usages: [...given.usages, ...witnesses.map(usageOf)] };
  const subsetOf = (found: Found): string => [...usageOf(found).named.keys()].join();
  // The copies of a list in versioned source trees count once.
  const users = new Map<string, Set<string>>();
  for (const found of lists) {
    const user = `${posix.basename(found.path)} ${found.identity}`;
    users.set(subsetOf(found), (users.get(subsetOf(found)) ?? new Set<string>()).add(user));
  }
  // A visitor cannot override a method that no base class has.
  const methods = { ...peers, usages: witnesses.filter(({ list }) => hasMethods(list.form)).map(usageOf) };

  return lists.flatMap((found) => {
    const { isIgnored, enforcedBy, form } = found.list;
    const isDue = (variant: string): boolean =>
      enforcedBy !== undefined ||
      isLikely(found, variant, form === "visitor" ? methods : peers, users.get(subsetOf(found))!.size);
    const lacks = isIgnored ? [] : lacking(found, variants).filter(isDue);
    return lacks.length > 0 ? [{ found, lacks }] : [];
  });
}

/** A subset that so many lists name is an idiom, as the roles in `@PreAuthorize` are. */
const IDIOM = 6;

function isLikely(found: Found, variant: string, peers: Peers, users: number): boolean {
  const signs = signsOf(usageOf(found), [variant], peers);
  const { share, twin } = signs;
  const { form } = found.list;
  const isSubsetOnPurpose = (users >= IDIOM && twin?.likeness !== 1) || isAboutBranch(found, variant);
  if ((share < 1 && isSubsetOnPurpose) || form === "methods" || (form === "visitor" && !twin)) return false;
  return isTied(found) ? namesEnough(found, signs) : looksLikeCopy(found, signs);
}

/** Three names of six may be chance, and ten of twenty are not. */
const LONG = 10;

function namesEnough({ list, hierarchy }: Found, { share, named, twin, sibling }: Signs): boolean {
  // `if (isOpen) state = OPEN; else state = SHUT;` answers a question of yes or no.
  if (list.form === "results" && named.length < 3 && !list.throws) return false;
  // Most new classes implement some interface, and a list of other things may hold all the few that do too.
  if (hierarchy.kind === "open") return share >= 2 / 3 && named.length > list.size / 3;
  if (share >= 3 / 4 || (share >= 1 / 2 && named.length >= LONG)) return true;
  if (share >= 1 / 3 && (sibling?.isClose || list.throws)) return true;
  // Any method returns some of the values, so there a likeness is chance.
  return twin !== undefined && list.form !== "results" && share + twin.likeness > 1;
}

/** Nothing but its words says that the list is about the type. */
function looksLikeCopy({ path, list, hierarchy }: Found, { share, named, twin }: Signs): boolean {
  if (named.length <= list.size / 2 || (named.length < 3 && (isJava(path) || !list.isExact))) return false;
  if (!list.isExact) return hierarchy.kind !== "open" && share >= 0.9;
  return share >= 3 / 4 || (share >= 1 / 2 && (twin?.likeness ?? 0) >= 0.7);
}

const LOCALE = /(?<=^|[-_./])[a-z]{2}(?:[-_][A-Z][A-Za-z]{1,3})?(?=\.\w+$|\/[^/]+$)/;
const MOST_TRANSLATIONS = 3;

/** Many translations follow in their own time, so the language that they are made from speaks for them. */
export function withoutTranslations(gaps: Gap[]): Gap[] {
  const bundleOf = ({ found }: Gap): string => found.path.replace(LOCALE, "*");
  const bundles = new Map<string, Set<string>>();
  for (const gap of gaps)
    bundles.set(bundleOf(gap), (bundles.get(bundleOf(gap)) ?? new Set<string>()).add(gap.found.path));
  return gaps.filter(
    (gap) => bundles.get(bundleOf(gap))!.size <= MOST_TRANSLATIONS || LOCALE.exec(gap.found.path)?.[0].startsWith("en"),
  );
}
