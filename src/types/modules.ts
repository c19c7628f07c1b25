import { jdkPackagesOf } from "./jdk/index.js";
import { folderOf, foldersAbove, projectOf } from "./layout.js";
import { perUnit } from "./memo.js";
import { unitAt, type Unit } from "./program.js";

/** The path of the `module-info.java` that a unit is compiled with, if there is one. */
export function moduleInfoOf({ program: { layout }, path }: Unit): string | undefined {
  const infos = layout.byName.get("module-info") ?? [];
  const project = projectOf(layout, path);
  const ofProject = infos.filter((info) => projectOf(layout, info) === project);
  const above = foldersAbove(path).flatMap((folder) => ofProject.filter((info) => folderOf(info) === folder));
  // Multi-release and test sources have roots of their own. So have the platforms in OpenJDK's `share/classes` layout.
  const platformFree = (file: string): string | undefined => /^(.*)\/[^/]+\/classes\//.exec(file)?.[1];
  const isSibling = (info: string): boolean =>
    project !== undefined || platformFree(info) === (platformFree(path) ?? "");
  return above[0] ?? ofProject.find(isSibling);
}

/** The packages that `import module` brings in. A compact source file imports `java.base` unasked (JLS 7.3, 7.5.5). */
export function importedByModule(unit: Unit): string[] {
  const { imports, declarations } = unit.file;
  const implied = unit.isStub || declarations[0]?.name === "" ? jdkPackagesOf("java.base") : [];
  const modules = imports.filter(({ kind }) => kind === "module").map(({ names }) => names.join("."));
  return [...modules.flatMap((module) => packagesOfModule(unit, module)), ...implied];
}

const packagesOfModule = perUnit(({ program }, name: string): string[] => {
  const modules = (program.layout.byName.get("module-info") ?? []).map((path) => unitAt(program, path).file.module);
  const read = new Set([name]);
  const packages: string[] = [];
  for (const current of read) {
    const module = modules.find((candidate) => candidate?.name === current);
    packages.push(...(module?.exports ?? jdkPackagesOf(current)));
    for (const required of module?.requires ?? []) if (required.transitive) read.add(required.name);
  }
  return packages;
});
