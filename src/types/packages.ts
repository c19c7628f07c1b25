import { posix } from "node:path";
import type { TopLevel } from "../syntax/digest.js";
import { isJdkName, jdkStub } from "./jdk/index.js";
import { append, folderOf, isPackageFolder, projectOf } from "./layout.js";
import { libraryStub } from "./libraries/index.js";
import { keptPer, perUnit } from "./memo.js";
import { nearest } from "./nearest.js";
import { symbolOf, unitAt, type ClassSymbol, type Program, type Unit } from "./program.js";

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
    const found = sources.topLevels(paths);
    return paths.filter((path, at) => namesDeclared(path, found[at], packageName).includes(name));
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
  return [...new Set([...named, ...(declarersInPackage(from).get(name) ?? [])])];
}

/** The files of a unit's package, by the top-level types that they declare. */
function declarersInPackage(unit: Unit): ReadonlyMap<string, string[]> {
  const { program, path, file } = unit;
  const own = folderOf(path);
  return declarersByPackage(program, `${own} ${file.package}`, () => {
    const { byFolder } = program.layout;
    // The last name spares nearly all folders the full test.
    const lastName = file.package.split(".").at(-1)!;
    const folders = [...byFolder.keys()].filter(
      (it) => it === own || (it.endsWith(lastName) && isFolderOfPackage(it, unit)),
    );
    const paths = folders.flatMap((folder) => byFolder.get(folder)!);
    const declarers = new Map<string, string[]>();
    for (const [at, names] of program.sources.topLevels(paths).entries())
      for (const name of namesDeclared(paths[at]!, names, file.package)) append(declarers, name, paths[at]!);
    return declarers;
  });
}

const declarersByPackage = keptPer<Program, ReadonlyMap<string, string[]>>();

/** The top-level types that a file adds to a package. One that is withheld goes by its name. */
function namesDeclared(path: string, names: TopLevel | undefined, packageName: string): string[] {
  if (!names) return [posix.basename(path, ".java")];
  return names.package === packageName ? names.topLevel : [];
}
