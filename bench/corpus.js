import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { commit, gitSync } from "../stand-in/git.js";

const VALUE = "java.base/java/lang/classfile/AnnotationValue.java";
const LIST = "java.base/java/util/ArrayList.java";
export const REMAPPER = "java.base/jdk/internal/classfile/impl/ClassRemapperImpl.java";

/**
 * `java.base` on `main`, and three branches: `variant`, which adds one to `AnnotationValue` and is checked out, `plain`,
 * which edits one method of `ArrayList`, and `deletion`, which deletes every other file.
 */
export function makeCorpus(jdk, folder) {
  const [sources, path] = [join(folder, "sources"), join(folder, "repository")];
  for (const each of [sources, path]) mkdirSync(each);
  execFileSync(join(jdk, "bin/jar"), ["xf", join(jdk, "lib/src.zip"), "java.base"], { cwd: sources });
  const files = Object.fromEntries(
    readdirSync(sources, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.name.endsWith(".java"))
      .map((entry) => join(entry.parentPath, entry.name))
      .map((file) => [relative(sources, file), readFileSync(file, "utf8")]),
  );
  gitSync(path, ["init", "--initial-branch=main"]);
  const variant = "    record OfNothing(int tag) implements AnnotationValue {}\n}\n";
  const corpus = { path, files, addVariant: { [VALUE]: files[VALUE].replace(/}\s*$/, variant) } };
  const main = commitOn(corpus, "main", undefined, files);
  commitOn(corpus, "variant", main, corpus.addVariant);
  commitOn(corpus, "plain", main, { [LIST]: files[LIST].replace("return size;", "return this.size;") });
  const others = Object.keys(files).filter((file) => file !== LIST);
  commitOn(corpus, "deletion", main, Object.fromEntries(others.map((file) => [file, null])));
  gitSync(path, ["checkout", "--force", "variant"]);
  return corpus;
}

/** The branches `large` and `large-variant`: the same change, beside nine copies of `java.base` in other packages. */
export function addUnrelatedFiles(corpus) {
  gitSync(corpus.path, ["config", "pack.compression", "1"]);
  let tip = gitSync(corpus.path, ["rev-parse", "main"]);
  for (let copy = 1; copy <= 9; copy++) {
    const rename = (text) =>
      text.replace(/\b(?=(?:java|javax|jdk|sun)\.[a-z])/g, `copy${copy}.`).replaceAll("AnnotationValue", "OtherValue");
    const copies = Object.entries(corpus.files).map(([path, text]) => [rename(path), `${rename(text)}// ${copy}\n`]);
    tip = commitOn(corpus, "large", tip, Object.fromEntries(copies));
  }
  commitOn(corpus, "large-variant", tip, corpus.addVariant);
}

function commitOn({ path }, branch, parent, files) {
  commit(join(path, ".git"), branch, parent, files);
  return gitSync(path, ["rev-parse", branch]);
}
