/** One fact is one finding. */
import { posix } from "node:path";
import { lastName } from "../changes/keys.js";
import type { Finding } from "../contract/result.js";
import { isJava } from "../contract/snapshot.js";
import { bundleOf } from "./alive.js";
import type { Usage } from "./candidate.js";

export interface Weighed {
  finding: Finding;
  usage?: Usage;
}

/** Makes a quiet `copy` of each notice that says what an earlier one does. The findings that are shown must come first. */
export function withCopiesQuiet(weighed: readonly Weighed[]): Finding[] {
  const originals = new Map<string, Finding>();
  const copies = new Map<Finding, Finding[]>();
  const findings = weighed.map(({ finding, usage }) => {
    const keys = usage?.kind === "list" ? keysOf(finding, usage) : [];
    const isAnother = ({ path, type }: Finding): boolean => path !== finding.path || type !== finding.type;
    const original = keys.flatMap((key) => originals.get(key) ?? []).find(isAnother);
    if (!original || finding.level !== "notice") {
      if (finding.likely) for (const key of keys) if (!originals.has(key)) originals.set(key, finding);
      return finding;
    }
    if (finding.likely && finding.path !== original.path)
      copies.set(original, [...(copies.get(original) ?? []), finding]);
    const { path, line } = original;
    const copy = { kind: "copy", text: "Another finding says the same.", path, line };
    return { ...finding, likely: false, evidence: [copy, ...finding.evidence.filter(({ kind }) => kind === "share")] };
  });
  return findings.map((finding) => (copies.has(finding) ? withCopies(finding, copies.get(finding)!) : finding));
}

/** Whoever mends the one that is shown should know of the rest. */
function withCopies(finding: Finding, copies: Finding[]): Finding {
  const [{ path, line }] = copies as [Finding];
  const count = new Set(copies.map((it) => it.path)).size;
  const text = `The same list is in ${count === 1 ? "one more file" : `${count} more files`}.`;
  return { ...finding, evidence: finding.evidence.toSpliced(1, 0, { kind: "copies", text, path, line }) };
}

/**
 * Two findings that share a key are one fact. A switch or a list in Java is compiled and mended by itself, so it is no
 * copy of one in another file.
 */
function keysOf({ path, type, missing }: Finding, { name, line, named, words }: Usage): string[] {
  // A list may pass for one of an interface, and for one of the class below it.
  const keys: unknown[][] = [[path, isJava(path) ? name : line]];
  if (words && !isJava(path)) {
    // The translations of a bundle, and `openapi.json` beside `openapi.yaml`.
    keys.push([type, bundleOf(path).replace(/\.(json|ya?ml)$/, "")]);
    keys.push([type, posix.extname(path), words.text, named.size]);
  }
  return keys.map((key) => JSON.stringify([missing.map(lastName).sort(), key]));
}
