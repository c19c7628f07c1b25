import type { Focus } from "../syntax/parse.js";
import { changedPaths, filesThatMatter, parseChanged } from "./changes/files.js";
import { sidesOf } from "./changes/sides.js";
import { survey } from "./changes/survey.js";
import { judgeDeclarations, sealedTypesLeftWithoutModule } from "./diff-declarations.js";
import { judgeSites } from "./diff-sites.js";
import { findingsOf } from "./findings.js";
import type { Options } from "./options.js";
import type { Result } from "./result.js";
import { byPlace, startRun } from "./run.js";
import type { Snapshot } from "./snapshot.js";
import { digestsOf, openProgram, search, type Foci } from "./sources/tree.js";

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
  let sides = sidesOf(...programs, changed);
  const found = await survey(run, sides);

  // A site that the change affects names a member of the hierarchy.
  let untouched: string[] = [];
  if (found.words.labels.size > 0) {
    const hits = search(run, await digestsOf(run, head), found.words);
    untouched = [...hits.keys()].filter((path) => !whole.has(path));
    sides = sidesOf(...open(new Map([...hits, ...whole]), true), changed);
  }
  untouched.push(...(await sealedTypesLeftWithoutModule(run, head, paths)));

  const drafts = await Promise.all([
    judgeSites(run, sides, found, changed, untouched),
    judgeDeclarations(run, sides, found, changed, untouched),
  ]);
  const findings = await findingsOf(run, drafts.flat());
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
