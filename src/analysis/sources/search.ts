/** Works something out from each of many files: from the cache, or else from the bytes, if they pass the prefilter. */
import { detached } from "../../syntax/detached.js";
import type { Prefilter } from "../../syntax/prefilter.js";
import { isJava, type Content, type Purpose, type Snapshot } from "../contract/snapshot.js";
import type { Analysis } from "./analysis.js";
import { cacheKeyOf } from "./cache.js";
import { Unreadable } from "./settle.js";

export interface Derivation<Value> {
  /** With the blob id, this is the key in the cache. So it tells apart all that `derive` may tell apart. */
  cacheKey(path: string): string;
  /** A shortcut. It passes every file that `derive` has a value for. */
  prefilter?: Prefilter;
  /** Gives JSON data, or undefined for a file that holds nothing of interest. */
  derive(path: string, bytes: Uint8Array): Value | undefined;
}

/** What became of a file that was read. */
type Outcome<Value> = { value?: Value } | { refusal: string };

const NOTHING = {};

export function javaPaths({ files }: Snapshot): string[] {
  return [...files.keys()].filter(isJava);
}

/**
 * The values, in the order of the paths. It is for files that must be read: one that is withheld makes the result
 * incomplete, and a snapshot that fails ends the analysis.
 */
export async function readFiles<Value>(
  analysis: Analysis,
  snapshot: Snapshot,
  paths: readonly string[],
  purpose: Purpose,
  derivation: Derivation<Value>,
): Promise<Map<string, Value>> {
  const outcomes = new Map<string, Outcome<Value>>();
  await deriveInto(outcomes, analysis, snapshot, paths, purpose, derivation);
  for (const [path, outcome] of outcomes) {
    if ("refusal" in outcome)
      analysis.skip(new Unreadable(path, { line: 1, reason: outcome.refusal }), { path, line: 1 });
  }
  return valuesOf(outcomes, paths);
}

/** The same as a best effort. A file that cannot be read has no value, and goes to `onUnread` with the reason. */
export async function searchFiles<Value>(
  analysis: Analysis,
  snapshot: Snapshot,
  paths: readonly string[],
  purpose: Purpose,
  derivation: Derivation<Value>,
  onUnread?: (path: string, reason: string) => void,
): Promise<Map<string, Value>> {
  const outcomes = new Map<string, Outcome<Value>>();
  await deriveInto(outcomes, analysis, snapshot, paths, purpose, derivation).catch((error: unknown) => {
    analysis.tolerate(error);
    for (const path of paths) if (!outcomes.has(path)) onUnread?.(path, "it was not delivered");
  });
  for (const [path, outcome] of outcomes) if ("refusal" in outcome) onUnread?.(path, outcome.refusal);
  return valuesOf(outcomes, paths);
}

async function deriveInto<Value>(
  outcomes: Map<string, Outcome<Value>>,
  { options: { cache, shortcuts }, store }: Analysis,
  snapshot: Snapshot,
  paths: readonly string[],
  purpose: Purpose,
  derivation: Derivation<Value>,
): Promise<void> {
  const prefilter = shortcuts === false ? undefined : derivation.prefilter;
  // Without shortcuts, nothing is taken from a run that had them.
  const mode = shortcuts === false ? "whole " : "";
  const keyOf = (path: string): string => cacheKeyOf(snapshot, path, mode + derivation.cacheKey(path));
  for (const path of paths) {
    const cached = cache?.get(keyOf(path));
    if (cached) outcomes.set(path, cached);
  }

  function use(content: Content, hasPassed: boolean): void {
    if ("refusal" in content) return void outcomes.set(content.path, content);
    const { path, bytes } = content;
    const value = hasPassed ? derivation.derive(path, bytes) : undefined;
    const outcome = value === undefined ? NOTHING : detached({ value });
    outcomes.set(path, outcome);
    cache?.set(keyOf(path), outcome, 250 + 3 * JSON.stringify(outcome).length);
  }
  await store.reader(snapshot).read({ paths: paths.filter((path) => !outcomes.has(path)), purpose, prefilter, use });
}

function valuesOf<Value>(outcomes: ReadonlyMap<string, Outcome<Value>>, paths: readonly string[]): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const path of paths) {
    const outcome = outcomes.get(path);
    if (outcome && "value" in outcome) values.set(path, outcome.value!);
  }
  return values;
}
