/**
 * GitHub runs the bundled Action on Node 24, so its tests and the benchmarks do too, whichever Node runs npm.
 * `node scripts/node24.js ARGUMENTS` runs that Node.
 */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PREFIX = fileURLToPath(new URL("../node_modules/.cache/node24", import.meta.url));

/** The path of a Node 24: the one that `NODE24` names, this one, or conda-forge's if there is a micromamba to get it. */
export function node24() {
  if (process.env.NODE24) return process.env.NODE24;
  if (process.versions.node.startsWith("24.")) return process.execPath;
  const binary = join(PREFIX, "bin/node");
  if (!existsSync(binary)) {
    const flags = ["--yes", "--quiet", "--prefix", PREFIX, "--override-channels", "--channel", "conda-forge"];
    spawnSync("micromamba", ["create", ...flags, "nodejs=24"], { stdio: ["ignore", "ignore", "inherit"] });
  }
  if (existsSync(binary)) return binary;
  throw new Error(
    "This needs Node 24. Run it with that version, set NODE24 to the path of its `node`, or install micromamba to have it fetched.",
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  process.exitCode = spawnSync(node24(), process.argv.slice(2), { stdio: "inherit" }).status ?? 1;
}
