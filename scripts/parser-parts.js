import { fileURLToPath } from "node:url";

/** An import inside java-parser, the file that makes it, and our part that the bundles have instead. Each part says why. */
const PARTS = [
  [/^\.\/unicodesets\.js$/, /java-parser/, "letters"],
  [/^chevrotain$/, /java-parser.src.parser\.js$/, "nodes"],
  [/^\.\/dfa\.js$/, /chevrotain-allstar/, "lookahead"],
];

/** A plugin for esbuild. */
export const parserParts = {
  name: "parser-parts",
  setup(bundler) {
    for (const [filter, file, part] of PARTS) {
      const path = fileURLToPath(new URL(`../src/syntax/parser/parts/${part}.ts`, import.meta.url));
      bundler.onResolve({ filter }, ({ importer }) => (file.test(importer) ? { path } : undefined));
    }
  },
};
