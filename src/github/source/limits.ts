import { Obstacle } from "../failure.js";

const MB = 1024 * 1024;

/** Each is far above what real projects reach. docs/install.md lists them. */
export const LIMITS = {
  sourceFiles: 200_000,
  unpackedBytes: 4096 * MB,
  /** For the listing of one commit, when GitHub truncates it. */
  treeRequests: 500,
  /** For sources outside the archive, singly or in batches. An installation has 5,000 requests an hour. */
  blobRequests: 2_000,
  /** The rest are for files that are only searched for lists. Past them a file is left out, and nothing fails. */
  otherFiles: 100_000,
  otherBytes: 64 * MB,
  otherBlobRequests: 20,
};

export class LimitError extends Obstacle {
  override readonly name = "LimitError";
}

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MB).toLocaleString("en-US")} MB`;
}
