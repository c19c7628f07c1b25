import { posix } from "node:path";
import { isOfSameVariant, isResource, isTestSeenFromMain } from "../builds/source-sets.js";
import { dependencyDistance, isOutOfReach } from "./dependencies.js";
import { foldersAbove, projectOf, sourceRoot } from "./layout.js";
import { Ambiguous, supposedRoot } from "./namesakes.js";
import type { Unit } from "./program.js";
import { Undecidable } from "./undecidable.js";

/** Of several files that declare one qualified name, the one that a unit would be compiled against. */
export function nearest(from: Unit, paths: string[], packageName: string, name: string): string | undefined {
  const { layout, sources, thorough } = from.program;
  const project = projectOf(layout, from.path);
  const folders = new Set(foldersAbove(from.path));

  const measures: ((path: string) => number)[] = [
    (path) => Number(sourceRoot(path, packageName) !== sourceRoot(from.path, from.file.package)),
    (path) => Number(isResource(path) !== isResource(from.path)),
    (path) => Number(isTestSeenFromMain(path, from.path)),
    (path) => Number(project === undefined || projectOf(layout, path) !== project),
    (path) => {
      const other = projectOf(layout, path);
      if (project === undefined || other === undefined || other === project) return 0;
      return dependencyDistance(from.program, project, other) ?? Infinity;
    },
    (path) => Number(!isOfSameVariant(path, from.path)),
    (path) => Number(!/(^|\/)src\/main\/java\//.test(path)),
    (path) => -foldersAbove(path).filter((folder) => folders.has(folder)).length,
  ];
  for (const measure of measures) {
    if (paths.length <= 1) break;
    const values = paths.map(measure);
    const least = Math.min(...values);
    paths = paths.filter((_, index) => values[index] === least);
  }
  if (thorough || paths.length > 1) paths = paths.filter((path) => !isOutOfReach(from, path));
  if (new Set(paths.map((path) => sources.blobs.get(path))).size <= 1) return paths[0];

  const [first, second] = paths;
  const cause = `both \`${first}\` and \`${second}\` declare \`${name}\`, and no build file says which one \`${from.path}\` sees`;
  const roots = paths.map((path) => sourceRoot(path, packageName));
  if (new Set(roots).size < roots.length) throw new Undecidable(cause);
  const supposed = supposedRoot(roots);
  if (supposed === undefined) throw new Ambiguous(cause, roots);
  return paths[roots.indexOf(supposed)];
}

/** Whether anything shows that a unit is compiled against another's source root: its place, its build or an import. */
export function seemsToDependOn(from: Unit, other: Unit): boolean {
  const { layout } = from.program;
  const root = sourceRoot(other.path, other.file.package);
  if (root === sourceRoot(from.path, from.file.package)) return true;
  if (isOutOfReach(from, other.path)) return false;
  const imported = from.file.imports.flatMap(({ names }) => names.map((_, last) => names.slice(0, last + 1)));
  const packages = [from.file.package.split("."), ...imported];
  if (packages.some((names) => layout.byFolder.has(posix.join(root, ...names)))) return true;
  const [ours, theirs] = [projectOf(layout, from.path), projectOf(layout, other.path)];
  return ours !== undefined && theirs !== undefined && dependencyDistance(from.program, ours, theirs) !== undefined;
}
