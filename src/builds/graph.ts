import { POM } from "./files.js";
import { gradleModules } from "./gradle.js";
import { mavenModules } from "./maven.js";
import { isWithin, type BuildFile, type Module, type Modules } from "./module.js";

/** Which module is compiled against which. Modules are named by their folders. */
export interface ModuleGraph {
  /** How many dependencies lie between two modules, or undefined if the build files show no way. */
  distance(from: string, to: string): number | undefined;
  /** Whether one module surely depends on another, directly or not, even if these are not all of the build files. */
  links(from: string, to: string): boolean;
  /** Whether it is certain that there is no way. One line of a build file that we do not understand leaves it open. */
  rulesOut(from: string, to: string): boolean;
}

/** `sourceFolders` are the modules that have Java sources, since a Gradle project needs no build file. */
export function moduleGraph(files: readonly BuildFile[], sourceFolders: ReadonlySet<string>): ModuleGraph {
  const poms = files.filter(({ name }) => name === POM);
  const scripts = files.filter(({ name }) => name !== POM);
  const tools: Modules[] = [mavenModules(poms), gradleModules(scripts, sourceFolders)];
  const descriptionsOf = (folder: string): Module[] => tools.flatMap((modules) => modules.get(folder) ?? []);

  function distancesAlong(edges: "dependencies" | "certain", from: string): Map<string, number> {
    const distances = new Map([[from, 0]]);
    for (const [folder, distance] of distances) {
      for (const next of descriptionsOf(folder).flatMap((module) => module[edges])) {
        if (!distances.has(next)) distances.set(next, distance + 1);
      }
    }
    return distances;
  }

  const known = new Map<string, Map<string, number>>();
  function reachable(from: string): Map<string, number> {
    if (!known.has(from)) known.set(from, distancesAlong("dependencies", from));
    return known.get(from)!;
  }

  return {
    distance: (from, to) => reachable(from).get(to),
    links: (from, to) => distancesAlong("certain", from).has(to),
    rulesOut(from, to) {
      const builders = tools.filter((modules) => modules.has(from));
      const folders = [...reachable(from).keys()];
      // We cannot tell under what name one tool knows a module of the other.
      const isClosed = (modules: Modules): boolean =>
        modules.has(to) && folders.every((folder) => modules.get(folder)?.isFullyRead);
      // A module may list a folder inside its own among its sources.
      return !folders.some((folder) => isWithin(to, folder)) && builders.length > 0 && builders.every(isClosed);
    },
  };
}
