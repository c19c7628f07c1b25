import { MAX_FILE_BYTES } from "../analysis/contract/snapshot.js";
import { gitRecords, runGit, type Git } from "./command.js";

/** Whatever the configuration says, it searches the bytes of this repository's files, and runs no program to do so. */
const PLAINLY = ["--text", "--no-textconv", "--no-color", "--no-recurse-submodules"];

/**
 * The tracked Java files of the work tree that have no match, by undecoded path. None, where git lacks Perl's regular
 * expressions or finds the pattern too large, and where a file must be read to be refused for its size.
 */
export async function filesLacking(git: Git, pattern: string): Promise<string[]> {
  const grep = ["grep", "-z", "--files-without-match", "--perl-regexp", ...PLAINLY, "-f", "-", "--", "*.java"];
  try {
    const [paths, areSmall] = await Promise.all([gitRecords(git, grep, pattern), areAllWithinLimit(git)]);
    return areSmall ? paths : [];
  } catch {
    return [];
  }
}

/** The index has the sizes that the files had on disk, which is far faster than asking for each. */
async function areAllWithinLimit(git: Git): Promise<boolean> {
  const index = await runGit(git, ["ls-files", "--debug", "--", "*.java"]);
  const sizes = index.toString("latin1").match(/\n {2}size: \d+/g);
  return sizes?.every((line) => Number(line.slice(line.indexOf(":") + 1)) <= MAX_FILE_BYTES) ?? false;
}
