/** Files by their blob ids, for the few that are not worth an archive and for those that an archive lacks. */
import { z } from "zod";
import { blobId } from "../../analysis/contract/blob-id.js";
import { BrokenAnswer, get } from "../api.js";
import { query } from "../graphql.js";
import type { Remote } from "../session.js";

const ROUTE = "/git/blobs/{id}";

/** GitHub gives a query ten seconds. Other clients ask for 250. */
export const BATCH_SIZE = 200;

const blobSchema = z.object({ content: z.string(), encoding: z.literal("base64").optional() });
const batchSchema = z.object({ repository: z.record(z.string(), z.object({ text: z.string().nullish() }).nullable()) });

export async function fetchBlob(remote: Remote, id: string): Promise<Uint8Array> {
  const { content } = await get(remote, blobSchema, ROUTE, { id });
  // Copied, because a small Buffer is a slice of Node's pool and would keep all of that in the cache.
  const bytes = new Uint8Array(Buffer.from(content, "base64"));
  if (blobId(bytes, id) !== id) throw new BrokenAnswer(`GET ${ROUTE}`);
  return bytes;
}

/** In one request. GraphQL gives text, so a file that is not UTF-8, or is larger than 512,000 bytes, is left out. */
export async function fetchBatch(remote: Remote, ids: readonly string[]): Promise<Map<string, Uint8Array>> {
  const fields = ids.map((id, index) => `b${index}: object(oid: ${JSON.stringify(id)}) { ... on Blob { text } }`);
  const text = `query($owner: String!, $repo: String!) { repository(owner: $owner, name: $repo) { ${fields.join(" ")} } }`;
  const { repository } = await query(remote, batchSchema, text, { owner: remote.owner, repo: remote.repo });
  const blobs = ids.map((id, index) => [id, new TextEncoder().encode(repository[`b${index}`]?.text ?? "")] as const);
  return new Map(blobs.filter(([id, bytes]) => blobId(bytes, id) === id));
}
