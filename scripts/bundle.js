/**
 * The second half of `npm run build`. Loading hundreds of modules one by one takes longer than judging a small pull
 * request, so the command and the parser are bundled. The bundled packages stay dependencies, so that their licences are
 * installed with us.
 */
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, platform: "node", format: "esm", allowOverwrite: true, logLevel: "error" };

// The chunks lie as deep in dist/ as the modules do, so that paths from `import.meta.url` still hold.
for (const name of readdirSync("dist/cli")) if (name.startsWith("chunk-")) rmSync(`dist/cli/${name}`);
await build({
  ...common,
  entryPoints: ["dist/cli/main.js"],
  outdir: "dist/cli",
  splitting: true,
  chunkNames: "chunk-[hash]",
  packages: "external",
  plugins: [apart("/parser/library.js", "../syntax/parser/library.js")],
});
await build({
  ...common,
  entryPoints: ["dist/syntax/pipeline.js"],
  outfile: "dist/threads/parser.cjs",
  format: "cjs",
  external: ["iconv-lite"],
  minifyWhitespace: true,
});
await build({ ...common, entryPoints: ["dist/syntax/parser/library.js"], outdir: "dist/syntax/parser" });

// V8 takes bytecode only under the flags that it was made with, and it is the command that must start fast.
(await import("../dist/cli/tuning.js")).tuneForOneRun();
const { saveCompiledParser } = await import("../dist/threads/compiled.js");
saveCompiledParser();

/** Leaves one module out of a bundle, and imports it by another path. */
function apart(ending, path) {
  const setup = (bundler) =>
    bundler.onResolve({ filter: /library\.js$/ }, (it) =>
      `${it.resolveDir}${it.path.slice(1)}`.replaceAll("\\", "/").endsWith(ending)
        ? { path, external: true }
        : undefined,
    );
  return { name: "apart", setup };
}
