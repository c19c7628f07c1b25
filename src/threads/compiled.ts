/** The bundled parser, with the bytecode that V8 made of it during the build. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type { Parsed, ParseJob } from "../analysis/parsing.js";

const BUNDLE = fileURLToPath(new URL("parser.cjs", import.meta.url));
const BYTECODE = `${BUNDLE}.cache`;

/** It has the everyday constructs, so that the code which reads them is compiled. */
export const SAMPLE: ParseJob = {
  bytes: new TextEncoder().encode(`package p; import java.util.List;
    public sealed interface A<T> permits B { enum E { X(1) } record B(int n) implements A<String> {}
      @Deprecated default int f(List<A<T>> all, Object o) {
        for (var a : all) if (a instanceof B b && b.n() > 0) return 1; else if (o == null) throw new Error("" + a);
        try { all.forEach(a -> g((Object) a, this.x[0])); } catch (Error e) { o = e; }
        switch (e()) { case X: break; default: }
        return switch (o) { case B(int n) -> n; case A<?> a -> 1; default -> o != null ? 0 : -1; };
      } }`),
  focus: "all",
};

type ParseFile = (job: ParseJob) => Parsed;

/** V8 ignores bytecode from another version of itself, and then compiles as usual. */
export function loadParser(): ParseFile {
  return run(existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined).parseFile;
}

export function saveCompiledParser(): void {
  const { script, parseFile } = run(undefined);
  parseFile(SAMPLE);
  writeFileSync(BYTECODE, script.createCachedData());
}

function run(cachedData: Buffer | undefined): { script: Script; parseFile: ParseFile } {
  const source = `(function (module, require) {${readFileSync(BUNDLE, "utf8")}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const module = { exports: {} as { parseFile: ParseFile } };
  (script.runInThisContext() as (module: object, require: NodeJS.Require) => void)(module, createRequire(BUNDLE));
  return { script, parseFile: module.exports.parseFile };
}
