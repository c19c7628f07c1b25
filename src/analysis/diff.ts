import type { Focus } from "../syntax/parse.js";
import { filesThatMatter, parseChanged } from "./changes/files.js";
import { sidesOf, type Sides } from "./changes/sides.js";
import { survey } from "./changes/survey.js";
import { judgeDeclarations, sealedTypesLeftWithoutModule } from "./diff-declarations.js";
import { judgeSites } from "./diff-sites.js";
import { findingsOf } from "./findings.js";
import type { Options } from "./options.js";
import type { Result } from "./result.js";
import type { Draft } from "./rules/draft.js";
import { byPlace, startRun } from "./run.js";
import { flatten, type Test } from "./sites/labels.js";
import { changedPaths, type Snapshot } from "./snapshot.js";
import { openProgram, search, type Foci } from "./sources/tree.js";

/** Reports what is true at head and was not at base. */
export async function diff(base: Snapshot, head: Snapshot, options: Options = {}): Promise<Result> {
  const run = startRun(options);
  const open = (foci: Foci, thorough: boolean) =>
    [openProgram(run, base, foci, thorough), openProgram(run, head, foci, thorough)] as const;

  // A hierarchy changes only through a changed file.
  const paths = changedPaths(base, head);
  const files = await filesThatMatter(run, base, head, paths);
  const whole = new Map([...files.keys()].map((path): [string, Focus] => [path, "all"]));
  const programs = open(whole, false);
  const changed = await parseChanged(run, ...programs, files);
  const sides = sidesOf(...programs, changed);
  const found = await survey(run, sides, changed.broken);

  // A site that the change affects names a member of the hierarchy.
  const isSearching = found.words.labels.size > 0;
  const hits = isSearching ? await search(run, head, found.words) : new Map<string, Focus>();
  const untouched = [...hits.keys()].filter((path) => !whole.has(path));
  untouched.push(...(await sealedTypesLeftWithoutModule(run, head, paths)));

  const judge = async (both: Sides): Promise<Draft[]> => {
    const judges = [judgeSites, judgeDeclarations];
    return (await Promise.all(judges.map((it) => it(run, both, { found, changed, untouched })))).flat();
  };
  // With no hierarchy changed, names are looked up sparingly, and in full only if what is found could rest on that.
  const quick = isSearching ? undefined : await judge(sides);
  const drafts = quick?.every(isBeyondDoubt)
    ? quick
    : await judge(sidesOf(...open(new Map([...hits, ...whole]), true), changed));

  const findings = await findingsOf(run, drafts);
  const skipped = run.skipped();
  const causes = new Set(findings.flatMap((finding) => finding.causes));
  const news = found.changes.filter(({ change, isIncidental }) => !isIncidental || causes.has(change));
  const changes = news.map(({ change }) => change).sort(byPlace);
  return {
    base: base.id,
    head: head.id,
    complete: skipped.length === 0,
    changes,
    findings,
    skipped,
    hierarchies: found.hierarchies,
  };
}

/** A label that is taken for a namesake turns out stale, or names a type of the JDK. */
function isBeyondDoubt({ rule, view }: Draft): boolean {
  const isOurs = (test: Test): boolean =>
    test.kind === "any" || test.type.kind !== "class" || !test.type.symbol.unit.isStub;
  return rule === "missing-case" && view !== undefined && view.cases.every(({ test }) => flatten(test).every(isOurs));
}
