/** What one Gradle script says. A script is a program, so we know its usual forms and admit to all others. */
import { statementsOf, type GradleStatement } from "./gradle-statements.js";
import { isRelease } from "./module.js";

/** What a script does to some projects. */
export interface Section {
  /** Its own project, those in and below its folder, or the one that `project(":core") { … }` names. */
  target: "own" | "below" | { path: string };
  /** Project paths, such as `:libs:core`. */
  projects: string[];
  /** The names of the artifacts that it wants in a version that we cannot see, as `libs.shop.api` does `shop-api`. */
  artifacts: string[];
  /** The names of the plugins and scripts that it applies. */
  applied: string[];
  isFullyRead: boolean;
}

const PROJECT = /\b(?:project|findProject) ?\( ?(?:path ?[:=] ?)?["']([^"']+)["']|\bprojects\.([\w.]+)/g;
const STARTS_WITH_PROJECT = /^(project|findProject) ?\(/;
const COORDINATES = /["'][\w.-]+:([\w.-]+)(?::([^"':@]*)[^"']*)?["']/g;
const NAMED_COORDINATES =
  /\bgroup ?[:=] ?["'][\w.-]+["'], ?name ?[:=] ?["']([\w.-]+)["'](?:, ?version ?[:=] ?["']?([^"',)]*)["']?)?/g;
const CATALOG_ENTRY = /\blibs\.([\w.]+)|\bkotlin\("[\w-]+"\)/g;
/** `implementation(platform( ))`: what is left of a plain declaration once its dependencies are cut out. */
const BARE_DECLARATION = /^"?\w+"?(?:[ (),]|platform|enforcedPlatform|testFixtures|configuration ?[:=] ?["']\w+["'])*$/;

/** Ways to a classpath that pass by `dependencies { … }`, or that turn coordinates into sources of the repository. */
const SIDE_DOORS =
  /\b(?:mavenLocal|includeBuild|flatDir|dependencySubstitution|evaluate)\b|\bdependencies\.|[cC]lasspath ?\+?=/;
const SOURCE_FOLDERS = /\b(?:srcDirs?|setSrcDirs|source)\b(.*)/;
/** `"src/gen/java"` and `"$buildDir/generated"`, but not `"../shared"`. */
const OWN_FOLDER =
  /["'](?:\$\{?(?:buildDir|projectDir)\}?)?[\w/-]*["']|\b(?:files?|listOf)\(|layout\.buildDirectory\.dir\(/g;

/** Plugins that are known to add no dependency on a project. */
const PLAIN_PLUGINS =
  /^(?:java(?:-library|-platform|-test-fixtures)?|application|base|war|groovy|scala|kotlin|antlr|maven-publish|signing|idea|eclipse|jacoco|checkstyle|pmd|(?:org\.(?:gradle|springframework|jetbrains|openapi)|io\.(?:spring|quarkus|micronaut|freefair)|com\.(?:android|google|gradle|diffplug))\..*)$/;

export function readScript(script: string): Section[] {
  const statements = statementsOf(script);
  // A file that could not be read comes as an empty text.
  if (!statements || script === "") return [{ ...unread("own"), projects: projectsIn(script) }, unread("below")];
  return statements
    .filter(({ blocks }) => blocks[0] !== "buildscript")
    .flatMap((statement) =>
      mayBeForAnother(statement) ? [sectionOf(statement), unread("below")] : [sectionOf(statement)],
    );
}

/** `def addApi(p) { p.dependencies { … } }`, `project(":app").dependencies.add(…)` or `ext.libs = [api: project(":api")]`. */
function mayBeForAnother(statement: GradleStatement): boolean {
  const { text, blocks } = statement;
  if (!blocks.some(isDependencies) && handsOnProject(statement)) return true;
  const isNested = blocks.some((block) => !/^(if|else)\b/.test(block));
  if (isDependencies(text)) return text !== "dependencies" || (isNested && targetOf(blocks) === "own");
  return usesSideDoor(text) && (STARTS_WITH_PROJECT.test(text) || /\.dependencies\./.test(text));
}

/** As opposed to `project(":app") { … }` and `project(":app").name = "shop"`, which configure one. */
function handsOnProject({ text, opensBlock }: GradleStatement): boolean {
  return !opensBlock && !STARTS_WITH_PROJECT.test(text) && projectsIn(text).length > 0;
}

function unread(target: Section["target"]): Section {
  return { ...emptySection(target), isFullyRead: false };
}

function emptySection(target: Section["target"]): Section {
  return { target, projects: [], artifacts: [], applied: [], isFullyRead: true };
}

function sectionOf(statement: GradleStatement): Section {
  const { text, blocks, opensBlock } = statement;
  const section = emptySection(targetOf(blocks));
  if (blocks.some(isDependencies) || (section.target === "own" && handsOnProject(statement)))
    section.projects = projectsIn(text);
  section.applied = appliedBy(statement);
  // `addServiceDependencies(project)`
  const callsHelper =
    blocks.length === 0 && !opensBlock && /^\w+ ?\(.*\)$/.test(text) && !/^(include|apply)\b/.test(text);
  section.isFullyRead =
    !callsHelper && !usesSideDoor(text) && section.applied.every((name) => PLAIN_PLUGINS.test(name));
  if (!isDependencies(blocks.at(-1) ?? "")) return section;

  const external = text.replace(PROJECT, "");
  const coordinates = [...external.matchAll(COORDINATES), ...external.matchAll(NAMED_COORDINATES)];
  section.artifacts = coordinates.filter(([, , version = ""]) => !isRelease(version)).map(([, name]) => name!);
  for (const [, entry] of external.matchAll(CATALOG_ENTRY))
    if (entry) section.artifacts.push(entry.replaceAll(".", "-"));
  const rest = [COORDINATES, NAMED_COORDINATES, CATALOG_ENTRY].reduce((left, form) => left.replace(form, ""), external);
  const mayBeOurs = coordinates.some(([, , version = ""]) =>
    /SNAPSHOT|\b(rootProject\.|project\.)?version\b/.test(version),
  );
  section.isFullyRead &&= rest !== text && BARE_DECLARATION.test(rest) && !mayBeOurs;
  return section;
}

function usesSideDoor(text: string): boolean {
  const folders = SOURCE_FOLDERS.exec(text)?.[1] ?? "";
  return SIDE_DOORS.test(text) || /\w/.test(folders.replace(OWN_FOLDER, ""));
}

function isDependencies(block: string): boolean {
  return /\bdependencies$/.test(block);
}

function targetOf(blocks: readonly string[]): Section["target"] {
  const block = blocks.findLast((it) => /^(project|configure) ?\(|\b(sub|all)projects\b|\bgradle\./.test(it));
  if (block === undefined) return "own";
  const path = /^project ?\( ?["']([^"'$]+)["'] ?\)$/.exec(block)?.[1];
  return path === undefined ? "below" : { path };
}

function projectsIn(text: string): string[] {
  return [...text.matchAll(PROJECT)].map(([, path, accessor]) => path ?? `:${accessor!.replaceAll(".", ":")}`);
}

/** `id "acme.service"` applies `acme.service`, and `apply from: "$rootDir/gradle/api.gradle"` applies `api.gradle`. */
function appliedBy({ text, blocks }: GradleStatement): string[] {
  const isApplying = /^(?:\w+\.)?apply\b(?!$)/.test(text) || ["plugins", "apply"].includes(blocks.at(-1) ?? "");
  if (!isApplying) return [];
  if (text.startsWith("kotlin(")) return ["kotlin"];
  const quoted = text.split(/["'`]/)[1] ?? text;
  return [quoted.slice(quoted.lastIndexOf("/") + 1)];
}
