import { posix } from "node:path";
import { isJdkName, jdkStub } from "./jdk/index.js";
import { folderOf, isPackageFolder, projectOf } from "./layout.js";
import { libraryStub } from "./libraries/index.js";
import { memoized, perUnit } from "./memo.js";
import { nearest } from "./nearest.js";
import { symbolOf, unitAt, type ClassSymbol, type Unit } from "./program.js";

/** The top-level type of this qualified name, as a unit sees it. The repository comes before our stubs. */
export const findTopLevel = perUnit((from, qualified: string): ClassSymbol | undefined => {
  const dot = qualified.lastIndexOf(".");
  const [packageName, name] = [qualified.slice(0, Math.max(0, dot)), qualified.slice(dot + 1)];
  const own = packageName === from.file.package ? declaredIn(from, name) : undefined;
  if (own) return own;

  const path = nearest(from, declaringFiles(from, packageName, name), packageName, qualified);
  if (path !== undefined) return declaredIn(unitAt(from.program, path), name);
  const stub = jdkStub(qualified) ?? libraryStub(qualified);
  return stub === undefined ? undefined : declaredIn(unitAt(from.program, `stub:${qualified}`, stub), name);
});

export function declaredIn(unit: Unit, name: string): ClassSymbol | undefined {
  const found = unit.file.declarations.find((type) => type.placement === "top-level" && type.name === name);
  return found && symbolOf(unit, found);
}

/** Whether a file of this name lies in a folder of the unit's package. */
export function hasOwnFile(unit: Unit, name: string): boolean {
  const namesakes = unit.program.layout.byName.get(name) ?? [];
  return namesakes.some((path) => isFolderOfPackage(folderOf(path), unit));
}

function isFolderOfPackage(folder: string, { path, file }: Unit): boolean {
  return folder === folderOf(path) || (file.package !== "" && isPackageFolder(folder, file.package));
}

/** Looks where a type usually is before where it may be, because each look costs a read. */
function declaringFiles(from: Unit, packageName: string, name: string): string[] {
  const { layout, sources, thorough } = from.program;
  const declaring = (paths: string[]): string[] => {
    const digests = sources.digests(paths);
    return paths.filter((path, at) => {
      const digest = digests[at];
      if (!digest) return posix.basename(path) === `${name}.java`;
      return digest.package === packageName && digest.topLevel.includes(name);
    });
  };
  const project = projectOf(layout, from.path);
  const isClose = (path: string): boolean =>
    folderOf(path) === folderOf(from.path) || (project !== undefined && projectOf(layout, path) === project);

  // Nothing imports from the unnamed package, so far-off namesakes there belong to other programs.
  const all = layout.byName.get(name) ?? [];
  const namesakes = packageName === "" && all.length > 1 ? all.filter(isClose) : all;
  const inPlace = declaring(namesakes.filter((path) => isPackageFolder(folderOf(path), packageName)));
  const named = inPlace.length > 0 ? inPlace : declaring(namesakes);
  if (packageName !== from.file.package || from.isStub || named.some(isClose)) return named;

  // A type that is not public may share another's file (JLS 7.6).
  if (!thorough && (isJdkName(name) || !/^\p{Lu}/u.test(name))) return named;
  return [...new Set([...named, ...declaring(packageFiles(from))])];
}

const packageFiles = memoized((unit: Unit): string[] =>
  [...unit.program.layout.byFolder].flatMap(([folder, paths]) => (isFolderOfPackage(folder, unit) ? paths : [])),
);
