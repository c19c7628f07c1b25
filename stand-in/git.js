import { execFile, execFileSync, spawn } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

/** Nobody's own settings may change what GitHub would answer. */
const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };
const options = { env, maxBuffer: 2 ** 30 };

export function gitSync(cwd, args, input) {
  return execFileSync("git", args, { ...options, cwd, input, encoding: "utf8", stdio: "pipe" }).trim();
}

/** Standard output as bytes, or undefined when git fails. */
export function git(cwd, ...args) {
  return promisify(execFile)("git", args, { ...options, cwd, encoding: "buffer" }).then(
    ({ stdout }) => stdout,
    () => undefined,
  );
}

const answers = new Map();

/** As `git`, for arguments that name objects by id: the answer is then the same in every repository that has them. */
export async function gitOnIds(cwd, ...args) {
  const key = args.join(" ");
  if (!answers.has(key)) answers.set(key, git(cwd, ...args));
  const answer = await answers.get(key);
  if (answer?.length > 100_000) answers.delete(key);
  return answer;
}

/** All that makes a folder a bare repository. Starting processes is most of what a test costs. */
export function init(gitDir) {
  for (const folder of ["objects", "refs"]) mkdirSync(join(gitDir, folder));
  writeFileSync(join(gitDir, "HEAD"), "ref: refs/heads/main\n");
}

/** The commit of a branch or an id. Reading a loose ref saves a process for nearly every request. */
export function resolve(gitDir, name) {
  try {
    return readFileSync(join(gitDir, "refs/heads", name), "utf8").trim();
  } catch {
    try {
      return gitSync(gitDir, ["rev-parse", "--verify", "--quiet", `${name}^{commit}`]);
    } catch {
      return undefined;
    }
  }
}

/** `files` maps a path to its text or bytes, to `{ link }` for a symbolic link, or to null to delete it. */
export function commit(gitDir, branch, parent, files, date = "2023-11-14T22:13:20Z") {
  const data = (content) => [`data ${Buffer.byteLength(content)}\n`, content, "\n"];
  const changes = Object.entries(files).flatMap(([path, content]) => {
    const quoted = `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
    if (content === null) return [`D ${quoted}\n`];
    const isLink = typeof content !== "string" && "link" in content;
    return [`M ${isLink ? 120000 : 100644} inline ${quoted}\n`, ...data(isLink ? content.link : content)];
  });
  const script = [
    `commit refs/heads/${branch}\ncommitter Test <test@example.com> ${Date.parse(date) / 1000} +0000\n`,
    ...data(`Change ${branch}`),
    parent ? `from ${parent}\n` : "",
    ...changes,
  ];
  gitSync(gitDir, ["fast-import", "--quiet", "--force"], Buffer.concat(script.map((part) => Buffer.from(part))));
}

export async function mergeBase(gitDir, a, b) {
  return (await gitOnIds(gitDir, "merge-base", a, b))?.toString().trim();
}

/** A commit and its ancestors as GitHub lists them, the newest first. With `path`, those that changed it. */
export async function history(gitDir, sha, { path, until, limit } = {}) {
  const flags = [until && `--min-age=${Date.parse(until) / 1000}`, limit && `--max-count=${limit}`].filter(Boolean);
  const log = ["log", "--date-order", "--format=%H %ct %P", ...flags, sha, "--", ...(path ? [path] : [])];
  const rows = (await gitOnIds(gitDir, "--literal-pathspecs", ...log)).toString().split("\n").filter(Boolean);
  return rows.map((row) => {
    const [id, seconds, ...parents] = row.trim().split(" ");
    const date = new Date(seconds * 1000).toISOString().replace(".000", "");
    return { sha: id, commit: { committer: { date } }, parents: parents.map((parent) => ({ sha: parent })) };
  });
}

/** `[ref, commit id]` for each ref that starts with `prefix`. */
export async function refsFrom(gitDir, prefix) {
  const rows = (await git(gitDir, "for-each-ref", "--format=%(refname) %(objectname)")).toString().split("\n");
  return rows.filter((row) => row.startsWith(prefix)).map((row) => row.split(" "));
}

export async function listTree(gitDir, tree, recursive) {
  const output = await gitOnIds(gitDir, "ls-tree", "-lz", ...(recursive ? ["-rt"] : []), tree);
  return output
    ?.toString()
    .split("\0")
    .slice(0, -1)
    .map((row) => {
      const tab = row.indexOf("\t");
      const [mode, type, sha, size] = row.slice(0, tab).split(/ +/);
      return { path: row.slice(tab + 1), mode, type, sha, ...(type === "blob" && { size: Number(size) }) };
    });
}

/** The bytes of each blob, or undefined for an id that names none. */
export function readBlobs(gitDir, ids) {
  const output = execFileSync("git", ["cat-file", "--batch"], { ...options, cwd: gitDir, input: ids.join("\n") });
  let next = 0;
  return ids.map(() => {
    const start = output.indexOf("\n", next) + 1;
    const [, type, size] = output.toString("latin1", next, start - 1).split(" ");
    next = size ? start + Number(size) + 1 : start;
    return type === "blob" ? output.subarray(start, next - 1) : undefined;
  });
}

const STATUSES = { A: "added", D: "removed", M: "modified", R: "renamed" };

/** GitHub shows no patch for a large diff, nor for a binary file. */
const MAX_PATCH = 100_000;

/** The files that differ, as GitHub lists them. */
export async function changedFiles(gitDir, from, to) {
  const [names, patches] = await Promise.all([
    gitOnIds(gitDir, "diff", "-M", "--name-status", "-z", from, to),
    gitOnIds(gitDir, "diff", "-M", from, to),
  ]);
  const fields = names.toString().split("\0").slice(0, -1);
  const sections = `\n${patches}`.split("\ndiff --git ").slice(1);
  const files = [];
  for (let next = 0, section = 0; next < fields.length;) {
    const letter = fields[next++][0];
    const previous = letter === "R" && { previous_filename: fields[next++] };
    // git shows a file that changed its type as a deletion and an addition.
    if (letter === "T") section++;
    const patch = /\n(@@ .*?)\n?$/s.exec(sections[section++])?.[1];
    const shown = patch && patch.length <= MAX_PATCH && { patch };
    files.push({ filename: fields[next++], status: STATUSES[letter] ?? "changed", ...previous, ...shown });
  }
  return files;
}

/** Each hunk's lines on each side, as `[first, past the last]`. */
export function hunksOf(patch = "") {
  const range = (start, length = 1) => [Number(start), Number(start) + Number(length)];
  return [...patch.matchAll(/(?<![^\n])@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/g)].map((match) => ({
    LEFT: range(match[1], match[2]),
    RIGHT: range(match[3], match[4]),
  }));
}

/** Where a line stands in a later commit, or null when it was changed. */
export async function followLine(gitDir, from, to, path, line) {
  const patch = await gitOnIds(gitDir, "--literal-pathspecs", "diff", "-U0", from, to, "--", path);
  let shift = 0;
  for (const { LEFT, RIGHT } of hunksOf(patch.toString())) {
    if (line >= LEFT[0] && line < LEFT[1]) return null;
    if (line > LEFT[0]) shift += RIGHT[1] - RIGHT[0] - (LEFT[1] - LEFT[0]);
  }
  return line + shift;
}

/** `git archive` honours `export-ignore` and `export-subst`, as GitHub does. */
export function archive(gitDir, sha, prefix) {
  const args = ["archive", "--format=tar.gz", "-1", `--prefix=${prefix}/`, sha];
  return spawn("git", args, { cwd: gitDir, env, stdio: ["ignore", "pipe", "ignore"] }).stdout;
}
