/**
 * The second half of `npm run build`. Loading hundreds of modules one by one takes longer than judging a small pull
 * request, so the command and the parser are bundled. The bundled packages stay dependencies, so that their licences are
 * installed with us. Each bundle lies as deep in dist/ as the modules do, so that paths from `import.meta.url` still hold.
 */
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { parserParts } from "./parser-parts.js";

const common = { bundle: true, platform: "node", format: "esm", allowOverwrite: true, logLevel: "error" };

await build({
  ...common,
  entryPoints: ["dist/syntax/parser/library.js"],
  outdir: "dist/syntax/parser",
  plugins: [parserParts],
});

await build({
  ...common,
  format: "cjs",
  entryPoints: ["dist/pool/child.js"],
  outfile: "dist/pool/child.cjs",
  // CommonJS has no `import.meta`, and iconv-lite is loaded from there.
  define: { "import.meta.url": "__filename" },
  minifyWhitespace: true,
  lineLimit: 200,
});

// Only the small packages that every command loads go into its chunks.
const small = ["commander", "fastest-levenshtein", "lru-cache", "minimatch", "p-limit"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
for (const name of readdirSync("dist/cli")) if (name.startsWith("chunk-")) rmSync(`dist/cli/${name}`);
await build({
  ...common,
  entryPoints: ["dist/cli/main.js"],
  outdir: "dist/cli",
  splitting: true,
  chunkNames: "chunk-[hash]",
  minifyWhitespace: true,
  lineLimit: 200,
  external: Object.keys(dependencies).filter((name) => !small.includes(name)),
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  plugins: [redirect(/^\.\/pipeline\.js$/, { path: "../syntax/pipeline.js", external: true })],
});

/** Resolves the imports that match in another way. */
function redirect(filter, result) {
  return { name: "redirect", setup: (bundler) => bundler.onResolve({ filter }, () => result) };
}
