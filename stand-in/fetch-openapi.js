/** `npm run openapi`: takes the one file that we read out of a package that is 400 MB when it is installed. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { DESCRIPTION } from "./openapi.js";

const PACKAGE = "@octokit/openapi@24.0.0";
const FILE = "package/generated/api.github.com.json";

mkdirSync(dirname(DESCRIPTION), { recursive: true });
const cwd = mkdtempSync(`${DESCRIPTION}-`);
try {
  const archive = execFileSync("npm", ["pack", "--loglevel=error", PACKAGE], { cwd, encoding: "utf8" }).trim();
  execFileSync("tar", ["-xzf", archive, FILE], { cwd });
  renameSync(join(cwd, FILE), DESCRIPTION);
} finally {
  rmSync(cwd, { recursive: true });
}
console.log(`The tests now check each request to GitHub against ${PACKAGE}.`);
