import { SMALL_FILE } from "../../src/syntax/parse.js";

/** Makes each Java file large enough to be pruned, and leaves its lines where they are. Java allows a stray `;`. */
export function padded(tree) {
  const pad = (path, text) =>
    path.endsWith(".java") && !path.endsWith("module-info.java") ? `${text}${";".repeat(SMALL_FILE)}\n` : text;
  return Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, pad(path, text)]));
}
