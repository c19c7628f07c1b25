import { CONFIG_PATH, ConfigError, mergeLayers, parseLayer, type ConfigLayer } from "../analysis/config/file.js";
import type { Config } from "../analysis/contract/config.js";
import { isJava } from "../analysis/contract/snapshot.js";
import { count, listOf, quote } from "../report/wording.js";
import { BrokenAnswer, download, httpStatusOf, unlessMissing } from "./api.js";
import { isRateLimit, Obstacle } from "./failure.js";
import type { CommitRange } from "./range.js";
import { remoteOf, type Remote, type GitHubRepository } from "./session.js";

/** More than `parseLayer` takes, so that it is the one to say so. */
const MAX_BYTES = 1024 * 1024;
const MAX_FILES = 10;
const ROUTE = "/contents/{path}";

interface ConfigFile extends GitHubRepository {
  path: string;
  /** Absent for the default branch. */
  ref?: string;
  /** Set when another repository's file leads here. Our readers may not see that one, so they are not told of this. */
  behind?: ConfigFile;
}

export interface SourcedConfig {
  config: Config;
  /** A sentence that names its files, with code between single backticks. */
  configSource?: string;
  /** The consumers that this repository's own files name, and that a note may therefore name too. */
  ownConsumers?: readonly string[];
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
export async function readConfigFor(remote: Remote, { paths, head }: CommitRange): Promise<SourcedConfig> {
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
async function readConfig(remote: Remote, ref?: string): Promise<SourcedConfig> {
  let file = ownFile(remote, ref);
  let layer = await readLayer(remote, file);
  if (!layer && remote.repo !== ".github") {
    file = { owner: remote.owner, repo: ".github", path: CONFIG_PATH };
    layer = await unlessForbidden(readLayer(remote, file));
  }

  const layers = new Map<string, ConfigLayer>(layer ? [[addressOf(file), layer]] : []);
  const files = layer ? [file] : [];
  while (layer?.extends) {
    const { owner = remote.owner, repo, path, line } = layer.extends;
    const target: ConfigFile = { owner, repo, path, behind: isOurs(remote, file) ? undefined : (file.behind ?? file) };
    const name = nameOf(remote, file);
    const what = target.behind ? "`_extends` names a file" : `\`_extends\` names ${quote(`${owner}/${repo}:${path}`)}`;
    const wrong = (why: string): BadConfig => new BadConfig(name, `Line ${line}: ${what}, ${why}.`);
    if (layers.has(addressOf(target))) throw wrong("which leads back here");
    if (layers.size === MAX_FILES) throw wrong(`which makes a chain of more than ${MAX_FILES} files`);
    layer = await unlessForbidden(readLayer(remote, target));
    if (!layer) throw wrong("which does not exist, or is in a repository that Sealwatch has no access to");
    layers.set(addressOf(target), layer);
    files.push((file = target));
  }
  const own = mergeLayers([...layers.values()].filter((_, at) => isOurs(remote, files[at]!)));
  return {
    config: mergeLayers([...layers.values()]),
    configSource: sourceOf(remote, files),
    ownConsumers: own.consumers,
  };
}

/** What the repository's own file says at a commit, with nothing inherited. */
export async function readOwnConfig(remote: Remote, ref: string): Promise<Config> {
  const layer = await readLayer(remote, ownFile(remote, ref));
  return mergeLayers(layer ? [layer] : []);
}

function sourceOf(remote: Remote, files: readonly ConfigFile[]): string {
  const [first, ...named] = files.filter(({ behind }) => !behind).map((file) => nameOf(remote, file));
  if (!first) return `Config: the defaults, as no ${quote(CONFIG_PATH)} was found.`;
  const unnamed = files.length - named.length - 1;
  const extended = listOf([...named, ...(unnamed > 0 ? [count(unnamed, "other file")] : [])]);
  const branch = files[0]!.ref ? "in this change" : "on the default branch";
  return `Config: ${first} ${branch}${extended && `, which extends ${extended}`}.`;
}

/** Whether whoever reads the check can read the file too, and knows its name. */
function isOurs(remote: Remote, file: ConfigFile): boolean {
  return !file.behind && addressOf(file) === addressOf({ ...ownFile(remote), path: file.path });
}

function ownFile({ owner, repo }: GitHubRepository, ref?: string): ConfigFile {
  return { owner, repo, path: CONFIG_PATH, ref };
}

function addressOf({ owner, repo, path }: ConfigFile): string {
  return `${`${owner}/${repo}`.toLowerCase()}:${path}`;
}

function nameOf(remote: Remote, file: ConfigFile): string {
  const { owner, repo, path, behind } = file;
  if (behind) return `A file that is extended by ${nameOf(remote, behind)}`;
  return isOurs(remote, file) ? quote(path) : `${quote(path)} of ${quote(`${owner}/${repo}`)}`;
}

async function readLayer(remote: Remote, file: ConfigFile): Promise<ConfigLayer | undefined> {
  const parameters = { path: file.path, ...(file.ref && { ref: file.ref }), mediaType: { format: "raw" } };
  const body = await unlessMissing(download(remoteOf(remote, file), ROUTE, parameters)).catch((error: Error) => {
    // A failure is explained with its request's path, which is the file's name.
    throw file.behind && "request" in error ? Object.assign(error, { request: undefined }) : error;
  });
  if (!body) return undefined;
  const bytes = await firstBytes(body).catch(() => Promise.reject(new BrokenAnswer(`GET ${ROUTE}`)));
  try {
    return parseLayer(bytes);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw new BadConfig(nameOf(remote, file), isOurs(remote, file) ? error.message : withoutQuoting(error));
  }
}

/** Each message quotes the file, which may be private while the check is public. */
function withoutQuoting({ problems }: ConfigError): string {
  const lines = [...new Set(problems.map(({ line }) => String(line)))];
  return (
    `See ${lines.length > 1 ? "lines" : "line"} ${listOf(lines)}. Another repository's file is never quoted here: ` +
    "`sealwatch scan --config FILE` on a copy says what is wrong."
  );
}

/** For another repository, which the token need not reach. */
async function unlessForbidden<T>(read: Promise<T>): Promise<T | undefined> {
  try {
    return await read;
  } catch (error) {
    if (httpStatusOf(error) === 403 && !isRateLimit(error)) return undefined;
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
