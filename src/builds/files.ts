/** What the name of a file tells of its part in a build. */

export const POM = "pom.xml";

const GRADLE_SCRIPT = /(?:^|\/)([^/]+)\.gradle(?:\.kts)?$/;

/** `build` for `app/build.gradle.kts`. Undefined for a file that is no Gradle script. */
export function scriptName(path: string): string | undefined {
  return path.endsWith(".gradle") || path.endsWith(".kts") ? GRADLE_SCRIPT.exec(path)?.[1] : undefined;
}

export function isMavenOrGradleFile(path: string): boolean {
  return isPom(path) || scriptName(path) !== undefined;
}

/** Whether the file makes its folder a module: `pom.xml`, `build.gradle`, or `core/core.gradle`. */
export function startsModule(path: string): boolean {
  const name = scriptName(path);
  return name === undefined ? isPom(path) : name === "build" || name === path.split("/").at(-2);
}

function isPom(path: string): boolean {
  return path === POM || path.endsWith(`/${POM}`);
}
