/** Holds the lists under `sealwatch-enforce` comments to the variants of their type. They gate, so no heuristic applies. */
import { isFinal } from "../../types/hierarchy.js";
import { unitAt, type ClassSymbol } from "../../types/program.js";
import { Undecidable } from "../../types/undecidable.js";
import { keyOf, lastName } from "../changes/keys.js";
import { isJava } from "../contract/snapshot.js";
import type { Analysis } from "../sources/analysis.js";
import type { Addition } from "./addition.js";
import { addedLater } from "./later-migrations.js";
import { typesMeant, type Head } from "./named.js";
import type { Reading } from "./read/file.js";
import type { ListEntry } from "./read/list.js";
import { resolvedEntries } from "./resolve.js";
import { lacking, listsOf, type Found, type Omission } from "./usage.js";

export interface Enforced {
  gaps: Omission[];
  /** All the hierarchy's lists. Those that were judged here are ignored, and are only evidence for the others. */
  lists: Found[];
}

/** `index` is that of the hierarchy's vocabulary. A comment that has no list to check makes the result incomplete. */
export async function enforce(
  analysis: Analysis,
  head: Head,
  { hierarchy, variants }: Addition,
  readings: ReadonlyMap<string, Reading[]>,
  index: number,
): Promise<Enforced> {
  const lists = listsOf(hierarchy, readings, index);
  const comments = [...readings].flatMap(([path, read]) => read[index]!.comments.map((it) => ({ ...it, path })));
  const meant = await typesMeant(analysis, head, comments);
  const [gaps, judged] = [[] as Omission[], new Set<Found>()];
  for (const [at, { path, line, type }] of comments.entries()) {
    const found = lists.find((it) => it.path === path && it.list.enforcedBy?.line === line);
    const keys = meant[at]!.filter((it) => !found || couldBeListedBy(it, found)).map((it) => keyOf(it));
    if (!keys.includes(hierarchy.key)) continue;
    if (!found) analysis.skip(new Undecidable(`no list of \`${type}\` variants follows this comment`), { path, line });
    // A warning is certain, so a comment counts only if it can mean no other type.
    if (!found || keys.length > 1) continue;
    judged.add(found);
    gaps.push(...(await gapIn(analysis, head, found, variants)));
  }
  const released = (found: Found): Found =>
    found.list.enforcedBy
      ? {
          ...found,
          list: { ...found.list, enforcedBy: undefined, isIgnored: found.list.isIgnored ?? judged.has(found) },
        }
      : found;
  return { gaps, lists: lists.map(released) };
}

/** An enum that lacks the list's constants is not meant, whatever it is called. */
function couldBeListedBy(type: ClassSymbol, { list, hierarchy }: Found): boolean {
  if (keyOf(type) === hierarchy.key) return true;
  if (hierarchy.kind !== "enum") return !isFinal(type);
  return list.entries.every(({ word }) => type.declaration.constants.some(({ name }) => name === word));
}

/** Those of some variants that an enforced list lacks, if any. One in a file that cannot be read is skipped. */
export async function gapIn(
  analysis: Analysis,
  head: Head,
  written: Found,
  variants: readonly string[],
): Promise<Omission[]> {
  const { path, list } = written;
  if (list.isIgnored) return [];
  const [entries = []] = await analysis.each(
    [written],
    (it) => [entriesOf(analysis, head, it)],
    () => ({ path, line: list.line }),
  );
  if (entries.length === 0) return [];
  const found = { ...written, list: { ...list, entries } };
  const missing = lacking(found, variants);
  const later = missing.length > 0 ? await addedLater(analysis, head.snapshot, found) : undefined;
  const lacks = missing.filter((variant) => !later?.has(lastName(variant)));
  return lacks.length > 0 ? [{ found, lacks }] : [];
}

/** A namesake among the variants is no entry. A list of nothing but namesakes is a copy, as `proto.Status` may be. */
function entriesOf({ options }: Analysis, { program }: Head, found: Found): ListEntry[] {
  if (isJava(found.path)) unitAt(program, found.path);
  const entries = resolvedEntries(program, found);
  if (options.resolvedOnly) return entries.filter(({ names }) => names);
  return entries.some(({ names }) => names) ? entries : found.list.entries.map((it) => ({ ...it, names: undefined }));
}
