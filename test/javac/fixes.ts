import { applyFixes, decodeSource } from "../../src/analysis/index.js";

/** The two ways to take a result's fixes. Each gives the tree as it is afterwards. */
export const WAYS_TO_FIX = {
  "sealwatch fix": (tree, findings) =>
    mapFiles(tree, findings, (text, fixes) => decodeSource(applyFixes(Buffer.from(text), fixes))),

  /** As on GitHub, a suggestion replaces a whole line, so a line can take only one. */
  suggestions: (tree, findings) =>
    mapFiles(tree, findings, (text, fixes) => {
      const replacements = new Map(fixes.map(({ suggestion }) => [suggestion.line, suggestion.replacement]));
      return text
        .split("\n")
        .flatMap((line, index) => replacements.get(index + 1) ?? line)
        .join("\n");
    }),
};

function mapFiles(tree, findings, change) {
  const fixesOf = (path) => findings.flatMap((finding) => (finding.path === path && finding.fix) || []);
  return Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, change(text, fixesOf(path))]));
}
