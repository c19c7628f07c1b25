import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import pLimit from "p-limit";
import { findJdk } from "./jdk.js";

const PROGRAM = fileURLToPath(new URL("Compiler.java", import.meta.url));
/** Without the last, one unknown name would hide every switch that is not exhaustive. */
const OPTIONS = "-proc:none -Xlint:none -Xmaxerrs 100000 -XDshould-stop.ifError=FLOW";

export const jdk = findJdk(21);

/** One JVM, which answers one request at a time. */
export function startCompiler() {
  const flags = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Dstdout.encoding=UTF-8"];
  const child = spawn(jdk.java, [...flags, PROGRAM], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const inTurn = pLimit(1);
  return {
    /** Resolves to `{ path, line, code, message }` for each error in the Java files of a tree. */
    errorsIn: (tree, release) =>
      inTurn(async () => {
        const files = Object.entries(tree).filter(([path]) => path.endsWith(".java"));
        if (files.length === 0) return [];
        const fields = files.flatMap(([path, text]) => [path, Buffer.from(text).toString("base64")]);
        child.stdin.write(`${[`--release ${release} ${OPTIONS}`, ...fields].join("\t")}\n`);
        const errors = [];
        for (let next = await lines.next(); next.value !== ""; next = await lines.next()) {
          if (next.done) throw new Error("The JVM ended before it answered. Its own message is above.");
          const [path, line, code, message] = next.value.split("\t");
          if (!path) throw new Error(`javac refused the request: ${message}`);
          errors.push({ path, line: Number(line), code, message });
        }
        return errors;
      }),
    stop: () => child.stdin.end(),
  };
}

export function isNotExhaustive({ code }) {
  return code.startsWith("compiler.err.not.exhaustive");
}
