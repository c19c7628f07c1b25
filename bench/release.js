import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The release that the current build is measured against. */
export const RELEASE = "5f85970";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Builds it from this repository's history, with its own lock file, and returns its folder. */
export function buildRelease(folder) {
  const home = join(folder, "release");
  mkdirSync(home);
  execFileSync("git", ["archive", "--output", join(home, "release.tar"), RELEASE], { cwd: ROOT });
  execFileSync("tar", ["xf", "release.tar"], { cwd: home });
  // Its build saves bytecode, which only the same Node takes.
  const env = { ...process.env, PATH: dirname(process.execPath) + delimiter + process.env.PATH };
  execFileSync("npm", ["ci", "--loglevel=error", "--no-audit", "--no-fund"], { cwd: home, env });
  return home;
}
