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
  // The few build files above the two modules often show the dependency, which spares a read of all.
  const isAbove = (file: string): boolean => [from, to].some((module) => isWithin(module, folderOf(file)));
  if (graphOf(program, program.layout.buildFiles.filter(isAbove)).links(from, to)) return false;
  return wholeGraph(program).rulesOut(from, to);
}

/** A file outside `src`, such as a snippet in `docs`, may be compiled in any way. */
function moduleOfSource(layout: Layout, path: string): string | undefined {
  const module = projectOf(layout, path);
  return module !== undefined && isWithin(path, posix.join(module, "src")) ? module : undefined;
}

/** By the paths of the files that each was read from. */
const graphsOf = memoized<Program, Map<string, ModuleGraph>>(() => new Map());

function graphOf(program: Program, paths: string[]): ModuleGraph {
  const [graphs, key] = [graphsOf(program), paths.join("\0")];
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
