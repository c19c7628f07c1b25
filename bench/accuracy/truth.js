/** What javac says of java.base, before and after its closed types gain a variant. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PROGRAM = fileURLToPath(new URL("Truth.java", import.meta.url));

/**
 * Returns the `sources`, the `sites` over closed types, the `types` that those select, the `insertions` that give each
 * a variant, and the places that javac has `rejected` once all have one.
 */
export function truthFrom(jdk) {
  const folder = mkdtempSync(join(tmpdir(), "sealwatch-accuracy-"));
  try {
    execFileSync(join(jdk.home, "bin", "jar"), ["xf", join(jdk.home, "lib", "src.zip"), "java.base"], { cwd: folder });
    const root = join(folder, "java.base");
    const paths = readdirSync(root, { recursive: true }).filter((path) => path.endsWith(".java"));
    const sources = new Map(paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(root, path), "utf8")]));

    const before = analyse(jdk, root);
    refuse(before.errors, "javac rejects java.base as it is");
    const types = [...new Set(before.sites.map(({ type }) => type))].sort();
    const insertions = before.insertions.filter(({ type }) => types.includes(type));
    for (const [path, text] of inserted(sources, insertions)) writeFileSync(join(root, path), text);

    const { errors } = analyse(jdk, root);
    refuse(
      errors.filter(({ code }) => !code.includes("not.exhaustive")),
      "A new variant is itself wrong",
    );
    return { sources, sites: before.sites, types, insertions, rejected: errors.map(({ place }) => place) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The files that some insertions change. */
export function inserted(sources, insertions) {
  const changed = new Map();
  for (const { path, offset, text } of insertions.toSorted((a, b) => b.offset - a.offset)) {
    const old = changed.get(path) ?? sources.get(path);
    changed.set(path, old.slice(0, offset) + text + old.slice(offset));
  }
  return changed;
}

function analyse(jdk, root) {
  const output = execFileSync(jdk.java, ["-Xmx3g", "-Dstdout.encoding=UTF-8", PROGRAM, root], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  const rows = output.split(/\r?\n/).map((line) => line.split("\t"));
  const rowsOf = (...kinds) => rows.filter(([kind]) => kinds.includes(kind));
  return {
    errors: rowsOf("error").map(([, path, line, code]) => ({ place: `${path}:${line}`, code })),
    insertions: rowsOf("insertion").map(([, path, offset, type, text]) => ({
      path,
      offset: Number(offset),
      type,
      text,
    })),
    sites: rowsOf("switch", "chain").map(([kind, path, line, type, level, reached]) => ({
      ...{ kind, place: `${path}:${line}`, type, level },
      reachedFrom: reached.split(" "),
    })),
  };
}

function refuse(errors, why) {
  if (errors.length > 0) throw new Error(`${why}:\n${errors.map(({ place, code }) => `${place} ${code}`).join("\n")}`);
}
