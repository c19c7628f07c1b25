import { isMavenOrGradleFile, startsModule } from "../builds/files.js";
import { LOMBOK_CONFIG } from "../builds/lombok-config.js";
import { keptPer, memoized } from "./memo.js";

/** What the paths of a tree tell without any file being read. */
export interface Layout {
  /** Java files by their name without `.java`. */
  byName: Map<string, string[]>;
  /** Java files by folder. The top folder is the empty string. */
  byFolder: Map<string, string[]>;
  /** Maven's and Gradle's files. */
  buildFiles: string[];
  /** The folders that have a build file of their own. */
  moduleFolders: Set<string>;
}

export function isJava(path: string): boolean {
  return path.endsWith(".java");
}

export function isBuildFile(path: string): boolean {
  return isMavenOrGradleFile(path) || `/${path}`.endsWith(`/${LOMBOK_CONFIG}`);
}

export const layoutOf = memoized((blobs: ReadonlyMap<string, string>): Layout => {
  const layout: Layout = { byName: new Map(), byFolder: new Map(), buildFiles: [], moduleFolders: new Set() };
  for (const path of blobs.keys()) {
    if (isJava(path)) {
      append(layout.byName, path.slice(path.lastIndexOf("/") + 1, -".java".length), path);
      append(layout.byFolder, folderOf(path), path);
    } else if (isMavenOrGradleFile(path)) {
      layout.buildFiles.push(path);
      if (startsModule(path)) layout.moduleFolders.add(folderOf(path));
    }
  }
  return layout;
});

export function append<Key, Value>(index: Map<Key, Value[]>, key: Key, path: Value): void {
  const paths = index.get(key);
  if (paths) paths.push(path);
  else index.set(key, [path]);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The folders that hold a path, nearest first. */
export function foldersAbove(path: string): string[] {
  const folders = [folderOf(path)];
  while (folders.at(-1) !== "") folders.push(folderOf(folders.at(-1)!));
  return folders;
}

export function isPackageFolder(folder: string, packageName: string): boolean {
  return `/${folder}`.endsWith(`/${packageName.replaceAll(".", "/")}`);
}

/** Where the folders of a file's package start. A file that lies outside its package's folder is a root of its own. */
export function sourceRoot(path: string, packageName: string): string {
  const folder = folderOf(path);
  return packageName && isPackageFolder(folder, packageName) ? folder.slice(0, -packageName.length - 1) : folder;
}

/** The folder of the Maven or Gradle module. A subproject needs no build file, but it has a `src/main` or the like. */
export function projectOf(layout: Layout, path: string): string | undefined {
  return projects(layout, path, () => findProject(layout, path));
}

const projects = keptPer<Layout, string | undefined>();

function findProject(layout: Layout, path: string): string | undefined {
  const built = foldersAbove(path).find((folder) => layout.moduleFolders.has(folder));
  const conventional = /^(.*?)\/?(?<![^/])src\/[^/]+\/java[^/]*\//.exec(path)?.[1];
  return (conventional?.length ?? -1) > (built?.length ?? -1) ? conventional : built;
}
