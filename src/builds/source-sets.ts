/** `main` for `app/src/main/java/A.java`. */
function sourceSetOf(path: string): string | undefined {
  return /(?:^|\/)src\/([^/]+)\/java[^/]*\//.exec(path)?.[1];
}

export function isResource(path: string): boolean {
  return /(^|\/)src\/[^/]+\/resources\//.test(path);
}

/** Main code is never compiled against tests. */
export function isTestSeenFromMain(path: string, from: string): boolean {
  return sourceSetOf(from) === "main" && wordsOf(path).includes("test");
}

/** Android compiles `src/testFreeDebug` with `src/free` and `src/debug`, and never with `src/release`. */
export function isOfSameVariant(path: string, from: string): boolean {
  const [theirs, ours] = [wordsOf(path), wordsOf(from)];
  return theirs.length > 0 && theirs.every((word) => word === "main" || ours.includes(word));
}

function wordsOf(path: string): string[] {
  return (sourceSetOf(path)?.split(/(?=[A-Z])/) ?? []).map((word) => word.toLowerCase());
}
