import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** Imports point down this list only. */
const layers = ["cli", "app", "github", "git", "threads", "report", "analysis", "types", "coverage", "syntax"];

/** What a layer may not import although it lies below. */
const javaLayers = ["types", "coverage", "syntax"];
const hidden = {
  cli: javaLayers,
  app: javaLayers,
  github: ["git", ...javaLayers],
  git: javaLayers,
  threads: ["report", ...javaLayers],
  report: javaLayers,
  coverage: ["syntax"],
};

const withoutIo = ["report", "analysis", "types", "coverage", "syntax"];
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
  { files: ["src/syntax/parser/**/*.ts"], rules: importRule("syntax") },
);
