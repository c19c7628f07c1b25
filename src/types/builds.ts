import { createRequire } from "node:module";
import type * as Xml from "fast-xml-parser";
import { memoized } from "./memo.js";
import type { Program } from "./program.js";

/** A module as its build file describes it. Build files are read as text, and never run. */
interface Build {
  artifact?: string;
  /** Maven artifact ids, or Gradle project paths. */
  dependencies: string[];
}

const GRADLE_PROJECT = /\bproject\s*\(\s*(?:path\s*[:=]\s*)?["']:?([^"']+)["']|\bprojects\.([\w.]+)/g;

/** How many dependencies lie between two modules, or undefined if the build files show no way. */
export function dependencyDistance(program: Program, from: string, to: string): number | undefined {
  const builds = buildsOf(program);
  const folders = [...new Set([...builds.keys(), to])];
  const distances = new Map([[from, 0]]);
  for (const [folder, distance] of distances) {
    for (const dependency of builds.get(folder)?.dependencies ?? []) {
      const named = folders.filter((other) => isNamed(dependency, other, builds.get(other)));
      for (const other of named) if (!distances.has(other)) distances.set(other, distance + 1);
    }
  }
  return distances.get(to);
}

/** Gradle's accessors spell `core-api` as `coreApi`, so case and punctuation within a name do not count. */
function isNamed(dependency: string, folder: string, build: Build | undefined): boolean {
  if (build?.artifact !== undefined) return build.artifact === dependency;
  const plain = (path: string): string => `/${path}`.toLowerCase().replace(/[-_]/g, "");
  return plain(folder).endsWith(plain(dependency));
}

const buildsOf = memoized(({ layout, sources }: Program): Map<string, Build> => {
  const texts = sources.texts([...layout.buildFiles.values()]);
  const read = (path: string, text: string): Build => (path.endsWith(".xml") ? readPom(text) : readGradle(text));
  return new Map([...layout.buildFiles].map(([folder, path], index) => [folder, read(path, texts[index]!)]));
});

function readGradle(text: string): Build {
  const paths = [...text.matchAll(GRADLE_PROJECT)].map(
    ([, path, accessor]) => path?.split(":") ?? accessor!.split("."),
  );
  return { dependencies: paths.map((parts) => parts.join("/")) };
}

function readPom(text: string): Build {
  // Few runs get here, so the others do not wait for the library to load.
  const { XMLParser, XMLValidator } = createRequire(import.meta.url)("fast-xml-parser") as typeof Xml;
  if (XMLValidator.validate(text) !== true) return { dependencies: [] };
  const pom: unknown = new XMLParser({ parseTagValue: false, processEntities: false }).parse(text);
  return {
    artifact: valuesAt(pom, ["project", "artifactId"])[0],
    dependencies: valuesAt(pom, ["project", "dependencies", "dependency", "artifactId"]),
  };
}

function valuesAt(xml: unknown, path: string[]): string[] {
  if (Array.isArray(xml)) return xml.flatMap((item) => valuesAt(item, path));
  const [name, ...rest] = path;
  if (name === undefined) return typeof xml === "string" ? [xml] : [];
  return typeof xml === "object" && xml !== null ? valuesAt(Reflect.get(xml, name), rest) : [];
}
