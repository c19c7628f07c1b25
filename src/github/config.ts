import { CONFIG_PATH, parseConfig } from "../analysis/config/file.js";
import { defaultConfig, type Config } from "../analysis/contract/config.js";
import { BrokenAnswer, download, persist, unlessMissing } from "./api.js";
import type { Remote } from "./session.js";

/** More than `parseConfig` takes, so that it is the one to say so. */
const MAX_BYTES = 1024 * 1024;

/** With no `ref` this reads the default branch, so that a pull request cannot loosen its own gate. */
export async function readConfig(remote: Remote, ref?: string): Promise<Config> {
  const route = "/contents/{path}";
  const parameters = { path: CONFIG_PATH, ...(ref && { ref }), mediaType: { format: "raw" } };
  const bytes = await persist(remote, async () => {
    const body = await unlessMissing(download(remote, route, parameters));
    return (
      body &&
      firstBytes(body).catch(() => {
        throw new BrokenAnswer(`GET ${route}`);
      })
    );
  });
  return bytes ? parseConfig(bytes) : defaultConfig;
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
