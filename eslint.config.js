import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** Imports point down this list only. */
const layers = [
  "action",
  "cli",
  "app",
  "github",
  "git",
  "pool",
  "report",
  "analysis",
  "types",
  "builds",
  "coverage",
  "syntax",
];

/** The same holds for the folders of `analysis/`, and none of them imports the entry points beside them. */
const analysisFolders = [
  "consumers",
  "checks",
  "rules",
  "fix",
  "stored",
  "lists",
  "sites",
  "triage",
  "changes",
  "sources",
  "config",
  "contract",
];

/** What a layer may not import although it lies below. */
const javaLayers = ["types", "builds", "coverage", "syntax"];
const hidden = {
  action: javaLayers,
  cli: javaLayers,
  app: javaLayers,
  github: ["git", ...javaLayers],
  git: javaLayers,
  pool: ["report", ...javaLayers],
  report: javaLayers,
  coverage: ["syntax"],
};

const withoutIo = ["report", "analysis", ...javaLayers];
const io = { regex: "^node:(fs|child_process|net|https?)(/|$)", message: "This layer does no I/O." };
const parser = { regex: "^java-parser$", message: "Only src/syntax/parser imports java-parser." };

function importRule(layer, ...others) {
  const banned = [...layers.slice(0, layers.indexOf(layer)), ...(hidden[layer] ?? [])];
  const direction = {
    regex: `^(\\.\\./)+(${[...banned, "index\\.js"].join("|")})(/|$)`,
    message: "See the invariants in docs/architecture.md.",
  };
  const patterns = [direction, ...(withoutIo.includes(layer) ? [io] : []), ...others];
  return { "no-restricted-imports": ["error", { patterns }] };
}

function folderRule(folder) {
  const above = analysisFolders.slice(0, analysisFolders.indexOf(folder));
  const regex = `^(\\.\\./)+((${[...above, "analysis"].join("|")})/|(diff|scan|impact|with-consumers|index|parsing)\\.js$)`;
  return importRule("analysis", parser, {
    regex,
    message: "The folders of analysis/ form no cycle. See docs/architecture.md.",
  });
}

export default ts.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.ts"], extends: [ts.configs.recommended] },
  {
    files: ["src/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { allowDefaultCaseForExhaustiveSwitch: false }],
    },
  },
  ...layers.map((layer) => ({ files: [`src/${layer}/**/*.ts`], rules: importRule(layer, parser) })),
  ...analysisFolders.map((folder) => ({ files: [`src/analysis/${folder}/**/*.ts`], rules: folderRule(folder) })),
  { files: ["src/syntax/parser/**/*.ts"], rules: importRule("syntax") },
);
