import { CONFIG_PATH, ConfigError, mergeLayers, parseLayer, type ConfigLayer } from "../analysis/config/file.js";
import type { Config } from "../analysis/contract/config.js";
import { isJava } from "../analysis/contract/snapshot.js";
import { quote } from "../report/wording.js";
import { BrokenAnswer, download, statusOf, unlessMissing } from "./api.js";
import { isRateLimit, Obstacle } from "./failure.js";
import type { CommitRange } from "./range.js";
import { remoteOf, type Remote, type Repository } from "./session.js";

/** More than `parseLayer` takes, so that it is the one to say so. */
const MAX_BYTES = 1024 * 1024;
const MAX_FILES = 10;
const ROUTE = "/contents/{path}";

interface ConfigFile extends Repository {
  path: string;
  /** Absent for the default branch. */
  ref?: string;
}

class BadConfig extends Obstacle {
  override readonly name = "BadConfig";

  constructor(
    file: string,
    readonly problems: string,
  ) {
    super(`${file} on the default branch is not valid.\n${problems}`);
  }
}

/** The config comes from default branches, so that a pull request cannot loosen its own gate. */
export async function readConfigFor(remote: Remote, { paths, head }: CommitRange): Promise<Config> {
  try {
    return await readConfig(remote);
  } catch (error) {
    // A broken file fails every check, so a required check would keep out its own cure. No Java, no gate to loosen.
    const mends = paths?.includes(CONFIG_PATH) && !paths.some(isJava);
    if (!(error instanceof BadConfig) || !mends) throw error;
    return readConfig(remote, head).catch(() => Promise.reject(error));
  }
}

/**
 * A change to the file counts only once it is merged, which is too late to learn that it is wrong. Its `_extends` is
 * not followed: anyone could name a private file there, and read it in the errors.
 */
export async function configRemarks(remote: Remote, { paths, head }: CommitRange): Promise<string[]> {
  if (!paths?.includes(CONFIG_PATH)) return [];
  try {
    await readLayer(remote, ownFile(remote, head));
    return [`The change to \`${CONFIG_PATH}\` takes effect once it is on the default branch.`];
  } catch (error) {
    if (!(error instanceof BadConfig)) throw error;
    return [`The new \`${CONFIG_PATH}\` is not valid, and would fail every check once merged. ${error.problems}`];
  }
}

/** As in Probot: the repository's file, or else that of its owner's `.github` repository, and all that it extends. */
async function readConfig(remote: Remote, ref?: string): Promise<Config> {
  let file = ownFile(remote, ref);
  let layer = await readLayer(remote, file);
  if (!layer && remote.repo !== ".github") {
    file = { owner: remote.owner, repo: ".github", path: CONFIG_PATH };
    layer = await unlessForbidden(readLayer(remote, file));
  }

  const layers = new Map<string, ConfigLayer>(layer ? [[addressOf(file), layer]] : []);
  while (layer?.extends) {
    const { owner = remote.owner, repo, path, line } = layer.extends;
    const target = { owner, repo, path };
    const name = nameOf(remote, file);
    const wrong = (what: string): BadConfig =>
      new BadConfig(name, `Line ${line}: \`_extends\` names ${quote(`${owner}/${repo}:${path}`)}, ${what}.`);
    if (layers.has(addressOf(target))) throw wrong("which leads back here");
    if (layers.size === MAX_FILES) throw wrong(`which makes a chain of more than ${MAX_FILES} files`);
    layer = await unlessForbidden(readLayer(remote, target));
    if (!layer) throw wrong("which does not exist, or is in a repository that Sealwatch has no access to");
    layers.set(addressOf(target), layer);
    file = target;
  }
  return mergeLayers([...layers.values()]);
}

function ownFile({ owner, repo }: Repository, ref?: string): ConfigFile {
  return { owner, repo, path: CONFIG_PATH, ref };
}

function addressOf({ owner, repo, path }: ConfigFile): string {
  return `${`${owner}/${repo}`.toLowerCase()}:${path}`;
}

function nameOf(remote: Remote, { owner, repo, path }: ConfigFile): string {
  return owner === remote.owner && repo === remote.repo
    ? quote(path)
    : `${quote(path)} of ${quote(`${owner}/${repo}`)}`;
}

async function readLayer(remote: Remote, file: ConfigFile): Promise<ConfigLayer | undefined> {
  const parameters = { path: file.path, ...(file.ref && { ref: file.ref }), mediaType: { format: "raw" } };
  const body = await unlessMissing(download(remoteOf(remote, file), ROUTE, parameters));
  if (!body) return undefined;
  const bytes = await firstBytes(body).catch(() => Promise.reject(new BrokenAnswer(`GET ${ROUTE}`)));
  try {
    return parseLayer(bytes);
  } catch (error) {
    throw error instanceof ConfigError ? new BadConfig(nameOf(remote, file), error.message) : error;
  }
}

/** For another repository, which the token need not reach. */
async function unlessForbidden<T>(read: Promise<T>): Promise<T | undefined> {
  try {
    return await read;
  } catch (error) {
    if (statusOf(error) === 403 && !isRateLimit(error)) return undefined;
    throw error;
  }
}

async function firstBytes(body: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_BYTES) break;
  }
  return Buffer.concat(chunks);
}
