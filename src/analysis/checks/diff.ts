import type { Focus } from "../../syntax/parse.js";
import { digestsIn, editsBetween, mayChangeClosedType, type Edit } from "../changes/edits.js";
import { openSides, type Trees } from "../changes/files.js";
import type { Sides } from "../changes/sides.js";
import { surveyOf, type Survey } from "../changes/survey.js";
import type { Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import type { Sifter } from "../sources/sifter.js";
import { digestsOf, focusOn, parseAhead, type FocusByFile, type Words } from "../sources/tree.js";
import type { Candidate, Usage } from "../triage/candidate.js";
import { checkDeclarations, sealedTypesLeftWithoutModule } from "./declarations.js";
import { candidatesOf } from "./findings.js";
import { checkSites, restsOnLookups } from "./sites.js";

/** What a change does to the closed types and their sites. */
export interface CheckedDiff {
  /** The declarations of the changed files, paired. Other files are parsed for their declarations as they are needed. */
  sides: Sides;
  candidates: Candidate[];
  /** Every site over a type that changed, with or without a finding. */
  usages: Usage[];
}

/** What a change does to the hierarchies, and so what is left to parse of the changed files. */
export interface Plan {
  trees: Trees;
  /** Only the changed files whose headers differ are paired here. */
  sides: Sides;
  survey: Survey;
  focusByFile: FocusByFile;
  /** Whether the untouched files must be searched, which is when a hierarchy changed. */
  isSearching: boolean;
}

export async function planDiff(analysis: Analysis, base: Snapshot, head: Snapshot, sifter: Sifter): Promise<Plan> {
  const { cache, readAhead, shortcuts } = analysis.options;
  // A hierarchy changes only through a changed file.
  const trees = { base, head, edits: await editsBetween(analysis, base, head, sifter) };
  const surveying = surveyHierarchies(analysis, trees);
  // A failure to read can wait until it is known that the files are needed.
  if (readAhead && trees.edits.some(mayChangeClosedType)) await sifter.readAhead(surveying).catch(() => {});
  const { sides, survey } = await surveying;

  // A site that the change affects is edited, or names a member of a changed hierarchy.
  const labels = new Set([...survey.words.labels, ...trees.edits.flatMap((edit) => edit.exhaustiveLabels)]);
  const focusByFile = new Map(trees.edits.flatMap((edit) => focusOfEdit(edit, { ...survey.words, labels }, survey)));
  const isSearching = survey.words.labels.size > 0 || shortcuts === false;
  // A remote snapshot fetches the whole tree for this, and so needs no request for any look-up after it.
  if (isSearching && !readAhead) await (cache ? digestsOf(analysis, head) : sifter.readAhead());
  if (isSearching) parseAhead(analysis, trees, focusByFile);
  return { trees, sides, survey, focusByFile, isSearching };
}

/** `hits` are the files that the search for sites has found, if there was one. */
export async function checkDiff(analysis: Analysis, plan: Plan, hits?: FocusByFile): Promise<CheckedDiff> {
  const { trees, survey } = plan;
  const changed = new Set(trees.edits.map(({ path }) => path));
  const untouched = [
    ...(hits?.keys() ?? []),
    ...(await sealedTypesLeftWithoutModule(analysis, trees.head, [...changed])),
  ].filter((path) => !changed.has(path));
  const focusByFile = new Map([...(hits ?? []), ...plan.focusByFile]);
  // The changed files go first, since no site is checked before they are paired.
  if (hits) parseAhead(analysis, trees, new Map([...plan.focusByFile, ...focusByFile]));

  const open = (thorough: boolean): Promise<Sides> => openSides(analysis, trees, focusByFile, thorough);
  const isSettled = async (both: Sides): Promise<boolean> =>
    !(await restsOnLookups(analysis, both, survey)) &&
    (await checkDeclarations(analysis, both, survey, untouched)).length === 0;
  const sparing = hits ? undefined : await open(false);
  const sides = sparing && (await isSettled(sparing)) ? sparing : await open(true);
  const sites = await checkSites(analysis, sides, survey, untouched);
  const declarations = sides === sparing ? [] : await checkDeclarations(analysis, sides, survey, untouched);
  return { sides, candidates: await candidatesOf(analysis, [...sites.drafts, ...declarations]), usages: sites.usages };
}

/** Names are looked up sparingly until a hierarchy turns out to have changed. Then every file is read anyway. */
async function surveyHierarchies(analysis: Analysis, trees: Trees): Promise<Pick<Plan, "sides" | "survey">> {
  const focusByFile = new Map(trees.edits.flatMap(({ path, focus }) => (focus ? [[path, focus] as const] : [])));
  const surveyed = async (thorough: boolean): Promise<Pick<Plan, "sides" | "survey">> => {
    const sides = await openSides(analysis, trees, focusByFile, thorough);
    return { sides, survey: await surveyOf(analysis, sides) };
  };
  const sparing = analysis.options.shortcuts === false ? undefined : await surveyed(false);
  return sparing?.survey.words.labels.size === 0 ? sparing : surveyed(true);
}

function focusOfEdit(edit: Edit, words: Words, survey: Survey): [string, Focus][] {
  const { path, focus } = edit;
  if (typeof focus === "string") return [[path, focus]];
  const used = [...edit.labels, ...digestsIn(edit).flatMap((digest) => focusOn(digest, words))];
  if (used.length === 0) return focus ? [[path, focus]] : [];
  return [[path, [...(focus ?? []), ...used, ...survey.words.labels]]];
}
