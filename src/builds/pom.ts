import { createRequire } from "node:module";
import type * as Xml from "fast-xml-parser";

/** As written, so with `${properties}`. */
export interface Coordinates {
  group?: string;
  artifact?: string;
  version?: string;
}

/** What one `pom.xml` says by itself. Every profile counts as active. */
export interface Pom extends Coordinates {
  parent?: Coordinates;
  /** A name that profiles give different values has none. */
  properties: Map<string, string | undefined>;
  dependencies: Coordinates[];
  managed: Coordinates[];
  /** Whether it may be compiled against more than its dependencies name, such as the sources in `../shared`. */
  hasOtherInputs: boolean;
}

/** Others, such as Tycho's `eclipse-plugin`, may keep their dependencies in another file. */
const PLAIN_PACKAGINGS = ["jar", "war", "ear", "ejb", "pom", "bundle", "maven-plugin"];
const SOURCE_TAGS = [
  "source",
  "sourceDirectory",
  "testSourceDirectory",
  "compileSourceRoot",
  "additionalClasspathElement",
];
const IN_OWN_FOLDER = /^(\$\{(project\.)?(basedir|build\.directory)\})?(?!.*(\.\.|\$))/;

/** Values stay as written. `jPath` would spell out the path of each element, for callbacks that we do not have. */
const PLAIN_TEXT = { parseTagValue: false, processEntities: false, jPath: false };

/** Undefined for a file that is not well-formed. */
export function readPom(text: string): Pom | undefined {
  // Few runs get here, so the others do not wait for the library to load.
  const { XMLParser } = createRequire(import.meta.url)("fast-xml-parser") as typeof Xml;
  let project: unknown;
  try {
    [project] = at(new XMLParser(PLAIN_TEXT).parse(text, true), "project");
  } catch {
    return undefined;
  }
  if (project === undefined) return undefined;

  const sections = [project, ...at(project, "profiles", "profile")];
  const properties: Pom["properties"] = new Map();
  for (const [name, value] of at(sections, "properties").flatMap(childrenOf)) {
    const isAgreed = typeof value === "string" && (!properties.has(name) || properties.get(name) === value);
    properties.set(name, isAgreed ? value : undefined);
  }
  const build = at(sections, "build");
  const declared = at(sections, "dependencies", "dependency");
  // `<source>17</source>` and `<source>${java.version}</source>` are the compiler's, and no paths.
  const paths = texts(below(build, SOURCE_TAGS)).filter((path) => /\/|\.\.|dir/i.test(path));
  return {
    ...coordinatesOf(project),
    parent: at(project, "parent").map(coordinatesOf)[0],
    properties,
    dependencies: [...declared, ...below(build, ["artifactItem"])].map(coordinatesOf),
    managed: at(sections, "dependencyManagement", "dependencies", "dependency").map(coordinatesOf),
    hasOtherInputs:
      texts(at(project, "packaging")).some((packaging) => !PLAIN_PACKAGINGS.includes(packaging)) ||
      at(declared, "systemPath").length + below(build, ["tile"]).length > 0 ||
      paths.some((path) => !IN_OWN_FOLDER.test(path)) ||
      text.includes("<!ENTITY"),
  };
}

function coordinatesOf(element: unknown): Coordinates {
  const [group, artifact, version] = ["groupId", "artifactId", "version"].map((tag) => texts(at(element, tag))[0]);
  return { group, artifact, version };
}

function childrenOf(element: unknown): [string, unknown][] {
  return typeof element === "object" && element !== null ? Object.entries(element) : [];
}

/** The elements at a path of tags. */
function at(xml: unknown, ...path: string[]): unknown[] {
  if (Array.isArray(xml)) return xml.flatMap((item) => at(item, ...path));
  const [tag, ...rest] = path;
  if (tag === undefined) return [xml];
  const isThere = typeof xml === "object" && xml !== null && Object.hasOwn(xml, tag);
  return isThere ? at((xml as Record<string, unknown>)[tag], ...rest) : [];
}

/** The elements with one of some tags, at any depth. */
function below(xml: unknown, tags: string[]): unknown[] {
  return childrenOf(xml).flatMap(([name, child]) => [...(tags.includes(name) ? at(child) : []), ...below(child, tags)]);
}

function texts(elements: unknown[]): string[] {
  return elements.filter((element) => typeof element === "string");
}
