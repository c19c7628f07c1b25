import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const FOLDERS = [
  "/usr/lib/jvm",
  "/usr/java",
  "/opt/java",
  "/Library/Java/JavaVirtualMachines",
  "C:\\Program Files\\Eclipse Adoptium",
  "C:\\Program Files\\Java",
  join(homedir(), ".sdkman/candidates/java"),
  join(homedir(), ".jdks"),
];

/** The JDK in JAVA_HOME if it is new enough, or else the newest in the usual folders: `{ home, version, release }`. */
export function findJdk(oldest) {
  const installed = FOLDERS.filter((folder) => existsSync(folder)).flatMap((folder) =>
    readdirSync(folder).flatMap((name) => [join(folder, name), join(folder, name, "Contents/Home")]),
  );
  const newestFirst = installed.flatMap(describe).sort((a, b) => b.release - a.release);
  const candidates = [...(process.env.JAVA_HOME ? describe(process.env.JAVA_HOME) : []), ...newestFirst];
  const jdk = candidates.find(({ release }) => release >= oldest);
  if (jdk) return jdk;
  const others = [...new Set(candidates.map(({ version }) => version))].join(", ") || "none";
  throw new Error(
    `This needs JDK ${oldest} or later (found: ${others}). Install one, and set JAVA_HOME to its folder.`,
  );
}

function describe(home) {
  const hasCompiler = ["javac", "javac.exe"].some((name) => existsSync(join(home, "bin", name)));
  if (!hasCompiler || !existsSync(join(home, "release"))) return [];
  const version = /^JAVA_VERSION="(.+)"/m.exec(readFileSync(join(home, "release"), "utf8"))?.[1];
  return version ? [{ home, version, release: parseInt(version), java: join(home, "bin", "java") }] : [];
}
