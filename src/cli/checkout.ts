import type { Config } from "../analysis/contract/config.js";
import type { Snapshot } from "../analysis/contract/snapshot.js";
import {
  baseSnapshot,
  commitSnapshot,
  openRepository,
  workTreeSnapshot,
  type Base,
  type Refs,
  type Repository,
} from "../git/index.js";
import { loadConfig } from "./config.js";
import { commitName } from "./output.js";

export interface Checkout {
  repository: Repository;
  head: Snapshot;
  /** For people: "the work tree". */
  headName: string;
  config: Config;
}

/** The repository around the current folder, and the tree to judge: a commit, or else the work tree. */
export async function openCheckout(options: { head?: string; config?: string }): Promise<Checkout> {
  return openHead(await openRepository(process.cwd()), options);
}

/** The same with the base, which git looks for meanwhile. */
export async function openComparison(options: Refs & { config?: string }): Promise<Checkout & { base: Base }> {
  const repository = await openRepository(process.cwd());
  const base = baseSnapshot(repository, options);
  // When both are wrong, the head's fault is the one to report, whichever is found first.
  base.catch(() => {});
  return { ...(await openHead(repository, options)), base: await base };
}

async function openHead(repository: Repository, options: { head?: string; config?: string }): Promise<Checkout> {
  const ref = options.head;
  const head = await (ref === undefined ? workTreeSnapshot(repository) : commitSnapshot(repository, ref));
  const headName = ref === undefined ? "the work tree" : commitName(ref, head.id);
  return { repository, head, headName, config: await loadConfig(repository, head, options.config) };
}
