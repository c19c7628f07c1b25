import type { Focus } from "../../syntax/parse.js";
import { digestsIn, mayChangeClosedType, type Edit } from "../changes/edits.js";
import { openSides, type Trees } from "../changes/files.js";
import type { Sides } from "../changes/sides.js";
import { surveyOf, type Survey } from "../changes/survey.js";
import type { Analysis } from "../sources/analysis.js";
import { filesUsing, focusOn, parseAhead, type FocusByFile, type SearchWords } from "../sources/tree.js";
import type { Candidate, Usage } from "../triage/candidate.js";
import { checkDeclarations, sealedTypesLeftWithoutModule } from "./declarations.js";
import { toCandidates } from "./findings.js";
import { checkSites, restsOnLookups } from "./sites.js";

/** What a change does to the hierarchies. */
export interface Compared {
  /** Only the changed files whose headers differ are paired here. */
  sides: Sides;
  survey: Survey;
}

/** What a change does to the closed types and their sites. */
export interface CheckedDiff {
  /** The declarations of the changed files, paired. Other files are parsed for their declarations as they are needed. */
  sides: Sides;
  candidates: Candidate[];
  /** Every site over a type that changed, with or without a finding. */
  usages: Usage[];
}

/** A hierarchy changes only through a changed file. */
export async function compareHierarchies(analysis: Analysis, trees: Trees): Promise<Compared> {
  const { readAhead, shortcuts } = analysis.options;
  const comparing = compare(analysis, trees);
  const readsAhead = readAhead && shortcuts !== false && trees.edits.some(mayChangeClosedType);
  return (await Promise.all([comparing, readsAhead && analysis.store.reader(trees.head).readAhead(comparing)]))[0];
}

/** Names are looked up sparingly until a hierarchy turns out to have changed. Then every file is read anyway. */
async function compare(analysis: Analysis, trees: Trees): Promise<Compared> {
  const focusByFile = new Map(trees.edits.flatMap(({ path, focus }) => (focus ? [[path, focus] as const] : [])));
  const compared = async (thorough: boolean): Promise<Compared> => {
    const sides = await openSides(analysis, trees, focusByFile, thorough);
    return { sides, survey: await surveyOf(analysis, sides) };
  };
  const sparing = analysis.options.shortcuts === false ? undefined : await compared(false);
  return sparing?.survey.words.labels.size === 0 ? sparing : compared(true);
}

/** A site that the change affects is edited, or names a member of a changed hierarchy. */
export async function checkDiff(analysis: Analysis, trees: Trees, survey: Survey): Promise<CheckedDiff> {
  const edited = focusOfEdits(trees.edits, survey);
  const isSearching = survey.words.labels.size > 0 || analysis.options.shortcuts === false;
  const found = isSearching ? await searchForSites(analysis, trees, survey, edited) : undefined;
  const untouched = await untouchedFiles(analysis, trees, [...(found?.keys() ?? [])]);

  const open = (thorough: boolean): Promise<Sides> =>
    openSides(analysis, trees, new Map([...(found ?? []), ...edited]), thorough);
  const isSettled = async (both: Sides): Promise<boolean> =>
    !(await restsOnLookups(analysis, both, survey)) &&
    (await checkDeclarations(analysis, both, survey, untouched)).length === 0;
  const sparing = isSearching ? undefined : await open(false);
  const sides = sparing && (await isSettled(sparing)) ? sparing : await open(true);

  const sites = await checkSites(analysis, sides, survey, untouched);
  const declarations = sides === sparing ? [] : await checkDeclarations(analysis, sides, survey, untouched);
  return { sides, candidates: await toCandidates(analysis, [...sites.drafts, ...declarations]), usages: sites.usages };
}

/** Meanwhile the parser works on the changed files, which every site waits for, and then on those that are found. */
async function searchForSites(
  analysis: Analysis,
  trees: Trees,
  survey: Survey,
  edited: FocusByFile,
): Promise<FocusByFile> {
  const changedFiles = parseAhead(analysis, trees, edited);
  const parseNext = (files: [string, Focus][]): void =>
    void changedFiles.then(() => parseAhead(analysis, trees, new Map(files.filter(([path]) => !edited.has(path)))));
  const onFound = analysis.options.readAhead ? (path: string, focus: Focus) => parseNext([[path, focus]]) : undefined;
  const found = await filesUsing(analysis, trees.head, survey.words, onFound);
  parseNext([...found]);
  return found;
}

/** The files to check beside the changed ones. */
async function untouchedFiles(analysis: Analysis, { head, edits }: Trees, found: string[]): Promise<string[]> {
  const changed = new Set(edits.map(({ path }) => path));
  const stranded = await sealedTypesLeftWithoutModule(analysis, head, [...changed]);
  return [...found, ...stranded].filter((path) => !changed.has(path));
}

/** What is left to parse of the changed files. */
function focusOfEdits(edits: Edit[], { words }: Survey): FocusByFile {
  const labels = new Set([...words.labels, ...edits.flatMap((edit) => edit.exhaustiveLabels)]);
  const wanted: SearchWords = { ...words, labels };
  return new Map(
    edits.flatMap((edit): [string, Focus][] => {
      const { path, focus } = edit;
      if (typeof focus === "string") return [[path, focus]];
      const used = [...edit.labels, ...digestsIn(edit).flatMap((digest) => focusOn(digest, wanted))];
      if (used.length === 0) return focus ? [[path, focus]] : [];
      return [[path, [...(focus ?? []), ...used, ...words.labels]]];
    }),
  );
}
