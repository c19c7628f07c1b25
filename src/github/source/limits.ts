const MB = 1024 * 1024;

/** Each is far above what real projects reach. docs/install.md lists them. */
export const LIMITS = {
  sourceFiles: 200_000,
  unpackedBytes: 4096 * MB,
  /** For the listing of one commit, when GitHub truncates it. */
  treeRequests: 500,
  /** For files that the tarball leaves out or rewrites. An installation has 5,000 requests an hour. */
  blobRequests: 2_000,
};

export class LimitError extends Error {
  override readonly name = "LimitError";
}

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MB).toLocaleString("en-US")} MB`;
}
