import { readFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../support/repository.js";
import { execute } from "./sealwatch.js";

const moduleUrl = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;

/** The packages that Node imports when it runs with these arguments. */
export async function packagesLoadedBy(cwd: string, args: string[]): Promise<string[]> {
  const log = join(temporaryFolder(), "loaded");
  const hook = `import { appendFileSync } from "node:fs";
    export const load = (url, context, next) => (appendFileSync(${JSON.stringify(log)}, url + "\\n"), next(url, context));`;
  const preload = `import { register } from "node:module"; register(${JSON.stringify(moduleUrl(hook))});`;
  const { status, stderr } = await execute(cwd, [process.execPath, "--import", moduleUrl(preload), ...args]);
  if (status !== 0) throw new Error(stderr);
  const urls = readFileSync(log, "utf8");
  const names = [...urls.matchAll(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/g)].map((match) => match[1]!);
  const bundled = urls.includes("/syntax/parser/library.js") ? ["java-parser"] : [];
  return [...new Set([...names, ...bundled])].sort();
}
