import { Minimatch } from "minimatch";

export function matcher(globs: readonly string[]): (name: string) => boolean {
  const patterns = globs.map((glob) => new Minimatch(glob, { dot: true }));
  return (name) => patterns.some((pattern) => pattern.match(name));
}
