import type { Candidate, Usage } from "../triage/candidate.js";
import type { Focus } from "../../syntax/parse.js";
import { filesThatMatter, parseChanged } from "../changes/files.js";
import { sidesOf, type Sides } from "../changes/sides.js";
import { survey, type Survey } from "../changes/survey.js";
import { judgeDeclarations, sealedTypesLeftWithoutModule } from "./declarations.js";
import { judgeSites } from "./sites.js";
import { candidatesOf } from "./findings.js";
import type { Draft } from "../rules/draft.js";
import { type Analysis } from "../sources/analysis.js";
import { flatten, type Test } from "../sites/labels.js";
import { changedPaths, type Snapshot } from "../contract/snapshot.js";
import { openProgram, search, type FocusByFile } from "../sources/tree.js";

/** What a change does to the closed types and their sites. */
export interface CheckedDiff {
  /** The declarations of the changed files, paired. Other files are parsed for their declarations as they are needed. */
  sides: Sides;
  survey: Survey;
  candidates: Candidate[];
  /** Every site over a type that gained a variant, with or without a finding. */
  usages: Usage[];
}

export async function checkDiff(analysis: Analysis, base: Snapshot, head: Snapshot): Promise<CheckedDiff> {
  const usages: Usage[] = [];
  const open = (focusByFile: FocusByFile, thorough: boolean) =>
    [openProgram(analysis, base, focusByFile, thorough), openProgram(analysis, head, focusByFile, thorough)] as const;

  // A hierarchy changes only through a changed file.
  const paths = changedPaths(base, head);
  const files = await filesThatMatter(analysis, base, head, paths);
  const whole = new Map([...files.keys()].map((path): [string, Focus] => [path, "all"]));
  const programs = open(whole, false);
  const changed = await parseChanged(analysis, ...programs, files);
  const sides = sidesOf(...programs, changed);
  const found = await survey(analysis, sides, changed.broken);

  // A site that the change affects names a member of the hierarchy.
  const isSearching = found.words.labels.size > 0;
  const hits = isSearching ? await search(analysis, head, found.words) : new Map<string, Focus>();
  const untouched = [...hits.keys()].filter((path) => !whole.has(path));
  untouched.push(...(await sealedTypesLeftWithoutModule(analysis, head, paths)));

  const judge = async (both: Sides): Promise<Draft[]> => {
    const judges = [judgeSites.bind(null, usages), judgeDeclarations];
    return (await Promise.all(judges.map((it) => it(analysis, both, { found, changed, untouched })))).flat();
  };
  // With no hierarchy changed, names are looked up sparingly, and in full only if what is found could rest on that.
  const quick = isSearching ? undefined : await judge(sides);
  const drafts = quick?.every(isBeyondDoubt)
    ? quick
    : await judge(sidesOf(...open(new Map([...hits, ...whole]), true), changed));

  return { sides, survey: found, candidates: await candidatesOf(analysis, drafts), usages };
}

/** A label that is taken for a namesake turns out stale, or names a type of the JDK. */
function isBeyondDoubt({ rule, view }: Draft): boolean {
  const isOurs = (test: Test): boolean =>
    test.kind === "any" || test.type.kind !== "class" || !test.type.symbol.unit.isStub;
  return rule === "missing-case" && view !== undefined && view.cases.every(({ test }) => flatten(test).every(isOurs));
}
