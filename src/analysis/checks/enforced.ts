/** Holds each list under a `sealwatch-enforce` comment to all the variants of its type. */
import { extname } from "node:path/posix";
import { prefilterFor } from "../../syntax/prefilter.js";
import { isClosed } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { keyOf } from "../changes/keys.js";
import type { Level } from "../contract/result.js";
import type { Snapshot } from "../contract/snapshot.js";
import { listed } from "../rules/draft.js";
import { openProgram } from "../sources/tree.js";
import type { Candidate } from "../triage/candidate.js";
import { applyRule, isOn } from "../rules/registry.js";
import { findingAt } from "../rules/unlisted-variant.js";
import { variantsIn, vocabularyOf } from "../lists/hierarchy.js";
import { gapIn } from "../lists/enforced.js";
import { distinctNames, hierarchiesOf, typesMeant } from "../lists/named.js";
import { ENFORCE } from "../lists/read/directives.js";
import { enforcersIn } from "../lists/read/file.js";
import type { Directive } from "../lists/read/list.js";
import { readLists, searchTree } from "../lists/search.js";
import type { Analysis } from "../sources/analysis.js";
import { listsOf } from "../lists/usage.js";

/** `rank` is its place among the file's comments that name the same type. */
type Comment = Directive & { path: string; rank: number };

export async function checkEnforced(analysis: Analysis, snapshot: Snapshot): Promise<Candidate[]> {
  if (!isOn(analysis, "unlisted-variant")) return [];
  const files = await searchTree(analysis, snapshot, {
    cacheKey: (path) => `enforcers ${extname(path)}`,
    prefilter: prefilterFor([ENFORCE]),
    derive: enforcersIn,
  });
  const comments = [...files].flatMap(([path, directives]) =>
    directives.map((it): Comment => ({
      ...it,
      path,
      rank: directives.filter(({ type }) => type === it.type).indexOf(it),
    })),
  );
  if (comments.length === 0) return [];

  const program = openProgram(analysis, snapshot, new Map(), true);
  const meant = await typesMeant(analysis, { snapshot, program }, comments);
  const hierarchies = await hierarchiesOf(analysis, snapshot, [
    ...new Set(meant.filter((it) => it.length === 1).flat()),
  ]);
  const vocabularies = hierarchies.map((hierarchy) => vocabularyOf(hierarchy, []));
  const readings = await readLists(analysis, snapshot, vocabularies, [...files.keys()]);
  const lists = hierarchies.map((hierarchy, index) => listsOf(hierarchy, readings, index));

  const check = async (comment: Comment, types: ClassSymbol[]): Promise<Candidate[]> => {
    const [type] = types;
    if (!type || types.length > 1)
      return analysis.isCutShort ? [] : [faultOf(comment, "warning", whyNotOne(comment, types))];
    if (isSwitchedOff(analysis, type)) return [];
    const index = hierarchies.findIndex(({ key }) => key === keyOf(type));
    const found = lists[index]?.find(
      ({ path, list }) => path === comment.path && list.enforcedBy?.line === comment.line,
    );
    if (!found)
      return [
        faultOf(
          comment,
          "notice",
          `No list of \`${comment.type}\` variants follows this comment, so it enforces nothing.`,
        ),
      ];
    const gaps = await gapIn(analysis, { snapshot, program }, found, variantsIn(found.hierarchy));
    return gaps.flatMap((gap) => applyRule(analysis, "unlisted-variant", gap));
  };
  const candidates: Candidate[] = [];
  for (const [index, comment] of comments.entries()) candidates.push(...(await check(comment, meant[index]!)));
  return candidates;
}

function isSwitchedOff({ config, ignoresType }: Analysis, type: ClassSymbol): boolean {
  const isWatched = type.declaration.kind === "enum" ? config.enums : isClosed(type) || config.openHierarchies;
  return !isWatched || ignoresType(type.name);
}

function whyNotOne({ type }: Comment, types: ClassSymbol[]): string {
  if (type === "") return "This comment names no type, so it enforces nothing. Write `sealwatch-enforce TYPE`.";
  if (types.length === 0) return `The repository has no type \`${type}\`, so this comment enforces nothing.`;
  return `\`${type}\` could be any of ${listed(distinctNames(types))}, so this comment enforces nothing. Name one of them.`;
}

function faultOf(comment: Comment, level: Level, message: string): Candidate {
  const { path, type, rank } = comment;
  const finding = {
    ...findingAt(path, comment, ["comment", type, rank]),
    level,
    type,
    missing: [],
    message,
    causes: [],
  };
  return {
    finding,
    lacks: [],
    evidence: [{ kind: "enforced", text: "Whoever wrote it counts on a check that is not made." }],
  };
}
