/** The bundled parser, with the bytecode that V8 made of it during the build. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type { Parsed, ParseJob } from "../analysis/parsing.js";

const BUNDLE = new URL("parser.cjs", import.meta.url);
const BYTECODE = new URL("parser.cjs.cache", import.meta.url);

type ParseFile = (job: ParseJob) => Parsed;

/** V8 ignores bytecode from another version of itself or under other flags, and then compiles as usual. */
export function loadParser(): ParseFile {
  const script = compile(existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined);
  const module = { exports: {} as { parseFile: ParseFile } };
  (script.runInThisContext() as (...given: unknown[]) => void)(module, createRequire(BUNDLE), BUNDLE.href);
  return module.exports.parseFile;
}

export function saveCompiledParser(): void {
  // Left alone, V8 compiles each function when it is first called.
  setFlagsFromString("--no-lazy");
  const script = compile(undefined);
  setFlagsFromString("--lazy");
  writeFileSync(BYTECODE, script.createCachedData());
}

function compile(cachedData: Buffer | undefined): Script {
  const source = `(function (module, require, bundleUrl) {${readFileSync(BUNDLE, "utf8")}\n})`;
  return new Script(source, { filename: fileURLToPath(BUNDLE), cachedData });
}
