import { LRUCache } from "lru-cache";

/** A file that a build tool reads. We read it as text, and never run it. */
export interface BuildFile {
  /** The top folder is the empty string. */
  folder: string;
  name: string;
  text: string;
}

/** A Maven module or a Gradle project, as its build files describe it. */
export interface Module {
  /** The folders of the modules whose sources it is compiled against. A released version of one does not count. */
  dependencies: string[];
  /** Those of them that no other build file could turn into a release or another module. */
  certain: string[];
  /** Whether we understood all that could give it a dependency. */
  isFullyRead: boolean;
}

/** The modules of one build tool, by folder. */
export type Modules = Pick<ReadonlyMap<string, Module>, "get" | "has">;

/** Base and head mostly have the same build files, and a root's is part of every question. */
export function onceForEachText<Parsed>(parse: (text: string) => Parsed): (text: string) => Parsed {
  const known = new LRUCache<string, [Parsed]>({
    maxSize: 4_000_000,
    sizeCalculation: (_, text) => text.length + 100,
    memoMethod: (text) => [parse(text)],
  });
  return (text) => known.memo(text)[0];
}

export function isWithin(folder: string, ancestor: string): boolean {
  return ancestor === "" || folder === ancestor || (folder[ancestor.length] === "/" && folder.startsWith(ancestor));
}

/** `1.4`, as opposed to `2.0-SNAPSHOT`, `[1,2)`, `1.+` or `${version}`. */
export function isRelease(version: string): boolean {
  return /^v?\d[\w.-]*$/.test(version) && !version.includes("SNAPSHOT");
}
