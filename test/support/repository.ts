import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Path to content. Null deletes the file. */
export type Files = Record<string, string | Uint8Array | null>;

export interface TestRepository {
  /** The top of the work tree. */
  path: string;
  /** The commits that `makeRepository` made, oldest first. */
  commits: string[];
  /** Runs git here, and returns what it printed, trimmed. */
  git(...args: string[]): string;
  /** Changes these files in the work tree, and leaves the others. */
  write(files: Files): void;
  read(path: string): string;
  /** Changes these files, commits the whole work tree, and returns the commit's id. */
  commit(files?: Files, message?: string): string;
}

/** The same commits on every machine, whatever its git settings, and inside a git hook too. */
export const gitEnvironment: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_AUTHOR_DATE: "2026-01-01T00:00:00Z",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
  GIT_COMMITTER_DATE: "2026-01-01T00:00:00Z",
};

const folders: string[] = [];

export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "sealwatch-")));
  folders.push(folder);
  return folder;
}

/** Give this to `afterAll`. */
export function removeTemporaryFolders(): void {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** A repository with one commit on `main` for each set of files. Each set changes the one before it. */
export function makeRepository(...changes: Files[]): TestRepository {
  const repository = repositoryAt(temporaryFolder());
  repository.git("init", "--quiet", "--initial-branch=main");
  repository.commits.push(...changes.map((files) => repository.commit(files)));
  return repository;
}

/** Goes through a URL, as `--depth` and `--filter` need. */
export function cloneRepository(origin: TestRepository, ...flags: string[]): TestRepository {
  const clone = repositoryAt(temporaryFolder());
  clone.git("clone", "--quiet", ...flags, `file://${origin.path}`, ".");
  return clone;
}

export function repositoryAt(path: string): TestRepository {
  const git = (...args: string[]) =>
    execFileSync("git", args, {
      cwd: path,
      env: gitEnvironment,
      encoding: "utf8",
      stdio: "pipe",
      maxBuffer: Infinity,
    }).trim();

  const write = (files: Files) => {
    for (const [name, content] of Object.entries(files)) {
      const file = join(path, name);
      if (content === null) {
        rmSync(file);
      } else {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, content);
      }
    }
  };

  const commit = (files: Files = {}, message = "Change") => {
    write(files);
    git("add", "--all");
    git("-c", "gc.auto=0", "commit", "--quiet", "--allow-empty", "--message", message);
    return git("rev-parse", "HEAD");
  };

  return { path, commits: [], git, write, commit, read: (name) => readFileSync(join(path, name), "utf8") };
}
