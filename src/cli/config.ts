import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { CONFIG_PATH } from "../analysis/config/path.js";
import { defaultConfig, type Config } from "../analysis/contract/config.js";
import type { Snapshot } from "../analysis/contract/snapshot.js";
import type { Repository } from "../git/index.js";
import { UsageError } from "./status.js";
import { tell } from "./terminal.js";

/** The named file; else the checkout's; else that of the tree being judged, as a bare or sparse clone needs. */
export async function loadConfig(repository: Repository, head: Snapshot, named?: string): Promise<Config> {
  if (named !== undefined) return parse(named, await readConfig(named));

  const inCheckout = join(repository.folder, CONFIG_PATH);
  if (!repository.bare && isFile(inCheckout)) return parse(CONFIG_PATH, await readConfig(inCheckout));
  if (head.files.has(CONFIG_PATH)) {
    for await (const content of head.read([CONFIG_PATH])) {
      if ("refusal" in content) throw new UsageError(`Cannot read ${CONFIG_PATH}: ${content.refusal}.`);
      return parse(CONFIG_PATH, content.bytes);
    }
  }
  if (isFile(inCheckout.replace(/yml$/, "yaml")))
    tell(`sealwatch: Rename sealwatch.yaml: only ${CONFIG_PATH} is read.`);
  return defaultConfig;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw new UsageError(`Cannot read ${path}: ${(error as Error).message}.`, { cause: error });
  }
}

async function readConfig(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (cause) {
    throw new UsageError(`Cannot read ${path}: ${(cause as Error).message}.`, { cause });
  }
}

async function parse(name: string, bytes: Uint8Array): Promise<Config> {
  const { ConfigError, mergeLayers, parseLayer } = await import("../analysis/config/file.js");
  try {
    const layer = parseLayer(bytes);
    if (layer.extends) {
      const { owner, repo, path, line } = layer.extends;
      const target = `${path} in ${owner === undefined ? repo : `${owner}/${repo}`}`;
      tell(
        `sealwatch: ${name}:${line}: Only this file's own keys apply, as this command does not fetch ${target}. ` +
          "The App and `sealwatch pr` follow `_extends`.",
      );
    }
    return mergeLayers([layer]);
  } catch (cause) {
    if (!(cause instanceof ConfigError)) throw cause;
    const problems = cause.problems.map(({ line, message }) => `  ${name}:${line}: ${message}`);
    throw new UsageError(["The configuration is not valid.", ...problems].join("\n"), { cause });
  }
}
