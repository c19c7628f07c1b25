/**
 * `npm run bundle:action -- FOLDER` writes the Action as a release has it: no build step, no node_modules. It works from
 * src/, and each bundle lies where the build puts it, so that paths from `import.meta.url` still hold.
 */
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { parse, stringify } from "yaml";
import { licencesOf } from "./licences.js";
import { parserParts } from "./parser-parts.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MAIN = "dist/action/main.js";
const LICENCES = "THIRD-PARTY-LICENSES.txt";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

const sources = {
  name: "sources",
  setup(bundler) {
    // A package that is loaded on first use is bundled only if esbuild sees a plain `require`.
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("createRequire(import.meta.url)(", "require("),
      loader: "ts",
    }));
  },
};

/** Returns the files that went into the bundle. */
async function bundle(entry, outfile, options) {
  const { metafile } = await build({
    ...{ bundle: true, platform: "node", target: "node24", preserveSymlinks: true, metafile: true, logLevel: "error" },
    ...{ absWorkingDir: ROOT, entryPoints: [entry], outfile, plugins: [sources, parserParts], ...options },
  });
  return Object.keys(metafile.inputs).map((path) => join(ROOT, path));
}

/** The inputs and outputs are those of the action.yml on the branch. */
function manifest() {
  const action = parse(read("action.yml"));
  for (const output of Object.values(action.outputs)) delete output.value;
  return stringify({ ...action, runs: { using: "node24", main: MAIN } }, { lineWidth: 0 });
}

function chosenFolder([name, ...rest]) {
  if (!name || name.startsWith("-") || rest.length > 0) refuse("Usage: npm run bundle:action -- FOLDER");
  const folder = resolve(process.env.INIT_CWD ?? ".", name);
  if (!existsSync(folder)) return folder;
  if (!statSync(folder).isDirectory()) refuse(`${folder} is not a folder.`);
  const names = readdirSync(folder).filter((it) => it !== ".git");
  if (names.length > 0 && !names.includes(LICENCES)) refuse(`${folder} is not empty, and holds no earlier bundle.`);
  return folder;
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const folder = chosenFolder(process.argv.slice(2));
const inputs = await Promise.all([
  bundle("src/action/main.ts", join(folder, MAIN), {
    format: "esm",
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  }),
  bundle("src/pool/child.ts", join(folder, "dist/pool/child.cjs"), { format: "cjs" }),
]);

const { name, version, license, type } = JSON.parse(read("package.json"));
const write = (path, text) => writeFileSync(join(folder, path), text);
write(LICENCES, licencesOf(inputs.flat()));
write("package.json", `${JSON.stringify({ name, version, license, type, private: true }, null, 2)}\n`);
write("action.yml", manifest());
write(
  "README.md",
  `# Sealwatch ${version}\n\nThis is the bundled GitHub Action. Its source and manual are on the default branch.\n`,
);
copyFileSync(join(ROOT, "LICENSE"), join(folder, "LICENSE"));
console.log(`Wrote the Action ${version} to ${folder}`);
