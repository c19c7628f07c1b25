/** Asks the build files which module sees which, and reads them only when there is such a question. */
import { posix } from "node:path";
import { moduleGraph, type ModuleGraph } from "../builds/graph.js";
import { isWithin } from "../builds/module.js";
import { folderOf, projectOf, type Layout } from "./layout.js";
import { keptPer, memoized } from "./memo.js";
import type { Program, Unit } from "./program.js";

/** How many dependencies lie between two modules, or undefined if the build files show no way. */
export function dependencyDistance(program: Program, from: string, to: string): number | undefined {
  return wholeGraph(program).distance(from, to);
}

/** Whether the build files prove that a unit is not compiled against a file: it uses a release of it, or a namesake. */
export function isOutOfReach({ program, path: own }: Pick<Unit, "program" | "path">, path: string): boolean {
  const [from, to] = [moduleOfSource(program.layout, own), moduleOfSource(program.layout, path)];
  if (from === undefined || to === undefined || from === to) return false;
  return verdicts(program.layout, `${from}\0${to}`, () => isRuledOut(program, from, to));
}

const verdicts = keptPer<Layout, boolean>();

function isRuledOut(program: Program, from: string, to: string): boolean {
  // The few build files above the two modules often show the dependency, and else those beside them may.
  const isAbove = (file: string): boolean => [from, to].some((module) => isWithin(module, folderOf(file)));
  const isNear = (file: string): boolean =>
    isAbove(file) || [from, to].map(folderOf).includes(folderOf(folderOf(file)));
  const showsLink = (among: typeof isAbove): boolean =>
    graphOf(program, program.layout.buildFiles.filter(among)).links(from, to);
  return !showsLink(isAbove) && !showsLink(isNear) && wholeGraph(program).rulesOut(from, to);
}

/** A file outside `src`, such as a snippet in `docs`, may be compiled in any way. */
function moduleOfSource(layout: Layout, path: string): string | undefined {
  const module = projectOf(layout, path);
  return module !== undefined && isWithin(path, posix.join(module, "src")) ? module : undefined;
}

/** By the paths of the files that each was read from. The programs of one tree share them. */
const graphs = keptPer<Layout, ModuleGraph>();

function graphOf(program: Program, paths: string[]): ModuleGraph {
  return graphs(program.layout, paths.join("\0"), () => {
    const texts = program.sources.texts(paths);
    const files = paths.map((path, at) => ({ folder: folderOf(path), name: posix.basename(path), text: texts[at]! }));
    return moduleGraph(files, sourceModules(program.layout));
  });
}

const wholeGraph = memoized((program: Program): ModuleGraph => graphOf(program, program.layout.buildFiles));

const sourceModules = memoized(
  (layout: Layout): Set<string> =>
    new Set([...layout.byFolder.values()].flatMap(([path]) => projectOf(layout, path!) ?? [])),
);
