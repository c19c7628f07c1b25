import type { Site } from "../../syntax/sites/site.js";
import { ancestorsOf, descendantsOf, symbolsOf } from "../../types/hierarchy.js";
import { projectOf } from "../../types/layout.js";
import { memoized, once, resumable } from "../../types/memo.js";
import { unitAt, type ClassSymbol, type Program } from "../../types/program.js";
import { UNKNOWN } from "../../types/type.js";
import { symbolNamed } from "../changes/counterparts.js";
import { keyOf, lastName } from "../changes/keys.js";
import type { Sides } from "../changes/sides.js";
import type { Survey } from "../changes/survey.js";
import type { Place } from "../contract/result.js";
import type { Draft } from "../rules/draft.js";
import type { SiteChange } from "../rules/site-change.js";
import { firstFinding, type SiteRule } from "../rules/registry.js";
import { assess, type Assessment } from "../sites/assess.js";
import { namesAny, sitesIn } from "../sites/candidates.js";
import type { Leaf } from "../sites/coverage.js";
import { isUnedited, pairSites } from "../sites/identity.js";
import { casesOf, flatten, labelsOf, type LabelTest } from "../sites/labels.js";
import { placeOfSite, restsOnWords, typingsOf, type SiteAt, type TypedSite } from "../sites/typed-site.js";
import { usageOfSite } from "../sites/usage.js";
import type { Analysis } from "../sources/analysis.js";
import { inTurns } from "../sources/settle.js";
import { eachUnit } from "../sources/tree.js";
import type { Usage } from "../triage/candidate.js";

export interface CheckedSites {
  drafts: Draft[];
  usages: Usage[];
}

/** A site at head, and what the change did to it. */
interface Paired {
  at: SiteAt;
  partner: () => SiteAt | undefined;
  state: "untouched" | "unedited" | "edited";
}

/** Applies the rules about sites to those that are edited, have no catch-all, or name a changed hierarchy. */
export async function checkSites(
  analysis: Analysis,
  sides: Sides,
  survey: Survey,
  untouched: string[],
): Promise<CheckedSites> {
  const { words, changes, related } = survey;
  const changedWords = new Set(changes.map(({ change }) => lastName(change.previous ?? change.variant ?? "")));
  const changedTypes = new Set(changes.map(({ typeKey }) => typeKey));
  const rules: SiteRule[] =
    related.size > 0 ? ["stale-case", "missing-case", "swallowed-case"] : ["stale-case", "missing-case"];

  const isAffected = ({ at, state }: Paired): boolean => {
    if (analysis.options.shortcuts === false) return true;
    if (state === "untouched") return namesAny(at.site, changedWords) || mayName(at, related);
    return state === "edited" || mayLackCatchAll(at.site) || namesAny(at.site, words.labels);
  };
  /** A site that cannot be judged spoils the result only if this change could have broken it. */
  const placeIfItMatters = ({ at, state }: Paired): Place | undefined =>
    (state === "edited" && mayLackCatchAll(at.site)) || namesAny(at.site, words.labels) ? placeOfSite(at) : undefined;

  const changesOf = resumable((paired: Paired) => changesAt(analysis, paired, sides, survey));
  const check = (paired: Paired): CheckedSites[] => {
    if (!isAffected(paired)) return [];
    const typings = changesOf(paired);
    const draft = firstFinding(typings, rules);
    const { head } = typings[0]!;
    const isOverChanged = head.selected && [...descendantsOf(head.selected)].some((it) => changedTypes.has(keyOf(it)));
    return [{ drafts: draft ? [draft] : [], usages: isOverChanged ? [usageOfSite(head, head.selected!)] : [] }];
  };
  const checkAll = async (sites: Promise<Paired[]>): Promise<CheckedSites[]> =>
    analysis.each(await sites, check, placeIfItMatters);
  // Each file is checked as soon as it is parsed, while the parser goes on to the next.
  const checked = (
    await Promise.all([
      checkAll(changedSites(analysis, sides, survey)),
      inTurns(untouched, (path) => checkAll(untouchedSites(analysis, sides, survey, path)), analysis.options.signal),
    ])
  ).flat(2);
  return { drafts: checked.flatMap((it) => it.drafts), usages: checked.flatMap((it) => it.usages) };
}

/**
 * Whether a verdict could change if names were looked up in full. Sparing look-ups take `Error` for java.lang's, where a
 * file of the package may declare a second top-level type of that name. Such a slip shows as a stale label, as a label
 * from outside the repository, or as a selector from outside it.
 */
export async function restsOnLookups(analysis: Analysis, sides: Sides, survey: Survey): Promise<boolean> {
  const isStub = (test: LabelTest): boolean =>
    test.kind !== "any" && symbolsOf([test.type]).some(({ unit }) => unit.isStub);
  const isDoubtful = (paired: Paired): Paired[] => {
    if (paired.state !== "edited") return [];
    const typings = changesAt(analysis, paired, sides, survey);
    const { selected, catchAll, cases } = typings[0]!.head;
    const isOutside = !catchAll && (!selected || cases.some(({ test }) => flatten(test).some(isStub)));
    // Only a full look-up learns that the site's module pins a release of the type.
    const { layout } = sides.head;
    const isAcrossModules =
      selected && projectOf(layout, selected.unit.path) !== projectOf(layout, paired.at.unit.path);
    const rules: SiteRule[] = isAcrossModules ? ["stale-case", "missing-case", "swallowed-case"] : ["stale-case"];
    return isOutside || firstFinding(typings, rules) ? [paired] : [];
  };
  return (await analysis.each(await changedSites(analysis, sides, survey), isDoubtful, () => undefined)).length > 0;
}

async function changedSites(analysis: Analysis, sides: Sides, survey: Survey): Promise<Paired[]> {
  const sitesOf = (program: Program, paths: string[]): Promise<SiteAt[]> =>
    eachUnit(analysis, program, paths, (unit) => sitesIn(analysis, unit));
  const [before, after] = await Promise.all([
    sitesOf(sides.base, sides.files.base),
    sitesOf(sides.head, sides.files.head),
  ]);
  const renames = survey.changes.flatMap(({ change: { previous, variant } }) =>
    previous ? [[lastName(previous), lastName(variant!)] as const] : [],
  );
  // A mended file stands in for its own past only to show what a changed hierarchy does to it. Its other sites are new.
  const isKnown = ({ unit, site }: SiteAt): boolean =>
    !sides.files.mended.includes(unit.path) || namesAny(site, survey.words.labels);
  const partners = pairSites(before.filter(isKnown), after, new Map(renames));
  return after
    .filter(({ unit }) => analysis.reportsOn(unit.path))
    .map((at) => {
      const partner = partners.get(at);
      return { at, partner: () => partner, state: partner && isUnedited(partner, at) ? "unedited" : "edited" };
    });
}

async function untouchedSites(analysis: Analysis, sides: Sides, survey: Survey, path: string): Promise<Paired[]> {
  const words = analysis.options.shortcuts === false ? undefined : survey.words.labels;
  const sites = await eachUnit(analysis, sides.head, analysis.reportsOn(path) ? [path] : [], (unit) =>
    sitesIn(analysis, unit, words),
  );
  return sites.map((at) => ({ at, partner: () => ({ ...at, unit: unitAt(sides.base, path) }), state: "untouched" }));
}

/** One for each type that the selector may have. */
function changesAt(analysis: Analysis, { at, partner }: Paired, sides: Sides, survey: Survey): SiteChange[] {
  const typings = typingsOf(at, (names) => changedEnumsWith(names, sides, survey));
  return typings
    .filter((typed) => !analysis.options.resolvedOnly || !restsOnWords(typed))
    .map((typed) => ({
      analysis,
      head: assess(typed),
      base: once(() => assessAtBase(partner(), typed, sides)),
      changes: survey.changes,
      headKey: sides.headKey,
      hasMoved: movesBetween(sides),
    }));
}

const movesBetween = memoized((sides: Sides) => memoized((leaf: Leaf) => hasMoved(leaf, sides)));

/** A variant has moved if it lost a supertype, or has gained the one that the site selects. */
function hasMoved({ type, root }: Leaf, sides: Sides): boolean {
  const [current] = root ? symbolsOf([type]) : [];
  const old = current && sides.atBase(current);
  if (!old) return false;
  const keysAbove = (symbol: ClassSymbol): string[] => [...ancestorsOf(symbol).classes].map((it) => keyOf(it));
  const [before, after] = [keysAbove(old).map(sides.headKey), keysAbove(current)];
  return before.some((key) => !after.includes(key)) || !before.includes(keyOf(root!));
}

function mayLackCatchAll(site: Site): boolean {
  return site.kind === "switch" && labelsOf(site).every(({ kind }) => kind !== "default");
}

/** False when every label turns out to mean a namesake. That is cheaper to find than the selector's type. */
function mayName({ unit, site }: SiteAt, related: ReadonlySet<string>): boolean {
  if (labelsOf(site).some(({ kind }) => kind === "constant")) return true;
  const tests = casesOf(unit, site, UNKNOWN).flatMap(({ test }) => flatten(test));
  return tests.some(
    (test) => test.kind !== "any" && (test.type.kind !== "class" || related.has(test.type.symbol.name)),
  );
}

/** Where the selector's type is a guess, this makes the same guess. */
function assessAtBase(partner: SiteAt | undefined, head: TypedSite, sides: Sides): Assessment | undefined {
  if (!partner) return undefined;
  const old = head.selected && sides.atBase(head.selected);
  const typings = typingsOf(partner, () => (old ? [old] : []));
  const same = typings.find(
    ({ selected }) => selected && head.selected && sides.headKey(keyOf(selected)) === keyOf(head.selected),
  );
  const first = typings[0]!;
  // A look-alike in another file that selects another type is another site.
  const isAnother = partner.unit.path !== head.unit.path && old && first.selected && first.basis === "known";
  return same || !isAnother ? assess(same ?? first) : undefined;
}

/** The changed enums that have all of these constants, or had them. */
function changedEnumsWith(names: string[], sides: Sides, survey: Survey): ClassSymbol[] {
  const keys = new Set(survey.changes.map(({ typeKey }) => typeKey));
  const enums = survey.suspects.flatMap(
    ({ key, path, name }) => (keys.delete(key) && symbolNamed(sides.head, path, name)) || [],
  );
  return enums.filter((symbol) => {
    const constants = [symbol, sides.atBase(symbol)].flatMap((it) => it?.declaration.constants ?? []);
    return names.every((name) => constants.some((constant) => constant.name === name));
  });
}
