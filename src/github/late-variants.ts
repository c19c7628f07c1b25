import type { Config } from "../analysis/contract/config.js";
import { LEVELS, type Finding, type Result } from "../analysis/contract/result.js";
import { changedPaths, type Snapshot } from "../analysis/contract/snapshot.js";
import { diff } from "../analysis/index.js";
import { quote, simpleName } from "../report/wording.js";
import type { CommitRange } from "./range.js";
import type { Remote } from "./session.js";
import { addedLines } from "./source/lines.js";
import { listCommit } from "./source/listing.js";
import { bytesByPath } from "./source/reader.js";
import type { PullTrees } from "./source/trees.js";

const STARTS_A_SITE = /\b(switch|instanceof)\b/;

/**
 * A new switch with a `default` is no finding, since its author chose what to leave out. But nobody chose this:
 *
 *     switch (p) { case Letter l -> 95; case Box b -> 700; default -> 0; }   // the pull request adds this
 *     record Pallet() implements Parcel {}                                   // the base branch has since added this
 *
 * It is found by merging in the other order, the base branch into the pull request. `ownRange` says where that forked.
 */
export async function withLateVariants(
  remote: Remote,
  trees: PullTrees,
  ownRange: () => Promise<CommitRange | undefined>,
  config: Config,
  result: Result,
): Promise<Result> {
  const starts = await newSiteLines(trees);
  const own = starts.size > 0 ? await ownRange() : undefined;
  if (!own || own.fork === own.base) return result;

  const snapshotAt = async (sha: string): Promise<Snapshot> => trees.snapshotOf(await listCommit(remote, sha));
  async function warnings(base: Snapshot, head: Snapshot): Promise<Finding[]> {
    const sitesOnly: Config = {
      ...config,
      rules: { ...config.rules, "unlisted-variant": "off", "stored-value": "off" },
    };
    const { findings } = await diff(base, head, { ...remote.engine, config: sitesOnly });
    return findings.filter(({ rule, level }) => rule === "swallowed-case" && level === "warning");
  }

  const isReported = ({ path, line }: Finding): boolean =>
    result.findings.some((it) => it.path === path && it.line === line);
  const found = (await warnings(await snapshotAt(own.head), trees.head)).filter(
    (finding) => starts.get(finding.path)?.has(finding.line) && !isReported(finding),
  );
  if (found.length === 0) return result;

  // A switch that was only moved or indented looks new, but the base branch has its warning already.
  const inherited = await warnings(await snapshotAt(own.fork), trees.base);
  const late = found.filter((finding) => !inherited.some((old) => isSameSite(old, finding))).map(blameNoChange);
  const findings = [...result.findings, ...late];
  return { ...result, findings: findings.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level)) };
}

/** By path, the added lines on which a switch or a chain could start. Most pull requests have none, and pay nothing. */
async function newSiteLines({ base, head }: PullTrees): Promise<Map<string, Set<number>>> {
  const paths = changedPaths(base, head).filter((path) => head.files.has(path));
  const starts = new Map<string, Set<number>>();
  for (const [path, bytes] of await bytesByPath(head.read(paths, "changed"))) {
    if (!STARTS_A_SITE.test(Buffer.from(bytes).toString("latin1"))) continue;
    const before = base.files.has(path) ? (await bytesByPath(base.read([path], "changed"))).get(path) : undefined;
    const added = addedLines(before ?? new Uint8Array(), bytes);
    if (added.some(({ text }) => STARTS_A_SITE.test(text))) starts.set(path, new Set(added.map(({ line }) => line)));
  }
  return starts;
}

function isSameSite(a: Finding, b: Finding): boolean {
  return (
    a.type === b.type && a.site?.method === b.site?.method && a.excerpt[0]?.text.trim() === b.excerpt[0]?.text.trim()
  );
}

/** The variant is no change of this pull request's, so it is named as the evidence instead. */
function blameNoChange(finding: Finding): Finding {
  const evidence = finding.causes.map(({ type, variant = type, path, line }) => ({
    kind: "base-gained",
    text: `The base branch has gained ${quote(simpleName(variant))} since this branch left it.`,
    path,
    line,
  }));
  return { ...finding, causes: [], evidence };
}
