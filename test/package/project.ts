import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { repositoryAt, temporaryFolder } from "../support/repository.js";

export const INSTALL_MILLISECONDS = 900_000;

/** The project as a fresh clone would have it, uncommitted work included, so that no stale build can hide a fault. */
export function copyProject(folder = temporaryFolder()): string {
  const paths = repositoryAt(".").git("ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths.filter(existsSync)) cpSync(path, join(folder, path));
  return folder;
}
