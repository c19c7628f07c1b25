/** Asks the build files which module sees which, and reads them only when there is such a question. */
import { posix } from "node:path";
import { moduleGraph, type ModuleGraph } from "../builds/graph.js";
import { isWithin } from "../builds/module.js";
import { folderOf, projectOf, type Layout } from "./layout.js";
import { memoized } from "./memo.js";
import type { Program, Unit } from "./program.js";

/** How many dependencies lie between two modules, or undefined if the build files show no way. */
export function dependencyDistance(program: Program, from: string, to: string): number | undefined {
  return wholeGraph(program).distance(from, to);
}

/** Whether the build files prove that a unit is not compiled against a file: it uses a release of it, or a namesake. */
export function isOutOfReach({ program, path: own }: Unit, path: string): boolean {
  const [from, to] = [moduleOfSource(program.layout, own), moduleOfSource(program.layout, path)];
  if (from === undefined || to === undefined || from === to) return false;
  const [verdicts, key] = [verdictsOf(program), `${from}\0${to}`];
  if (!verdicts.has(key)) verdicts.set(key, isRuledOut(program, from, to));
  return verdicts.get(key)!;
}

const verdictsOf = memoized<Program, Map<string, boolean>>(() => new Map());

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
const graphsOf = memoized<Layout, Map<string, ModuleGraph>>(() => new Map());

function graphOf(program: Program, paths: string[]): ModuleGraph {
  const [graphs, key] = [graphsOf(program.layout), paths.join("\0")];
  if (!graphs.has(key)) {
    const texts = program.sources.texts(paths);
    const files = paths.map((path, at) => ({ folder: folderOf(path), name: posix.basename(path), text: texts[at]! }));
    graphs.set(key, moduleGraph(files, sourceModules(program.layout)));
  }
  return graphs.get(key)!;
}

const wholeGraph = memoized((program: Program): ModuleGraph => graphOf(program, program.layout.buildFiles));

const sourceModules = memoized(
  (layout: Layout): Set<string> =>
    new Set([...layout.byFolder.values()].flatMap(([path]) => projectOf(layout, path!) ?? [])),
);
