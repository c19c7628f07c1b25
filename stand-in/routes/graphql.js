import { readBlobs } from "../git.js";

const MAX_TEXT_BYTES = 512_000;

/** Text is UTF-8 whatever the file's encoding, absent for a binary file, and cut off for a large one. */
function blob(bytes) {
  return bytes ? { text: bytes.includes(0) ? null : bytes.toString("utf8", 0, MAX_TEXT_BYTES) } : null;
}

/** It knows two queries: who the token is, and blobs by their ids. GraphQL reports errors with status 200. */
function answer({ actor, body: { query, variables }, visibleRepository }) {
  if (/^(query)?\s*\{\s*viewer\s*\{\s*login\s*\}\s*\}$/.test(query))
    return { data: { viewer: { login: actor.login } } };

  const objects = [...query.matchAll(/(\w+): object\(oid: "(\w+)"\) \{ \.\.\. on Blob \{ text \} \}/g)];
  if (objects.length === 0) return { errors: [{ message: "The stand-in does not know this query" }] };
  const repository = actor.permissions.contents && visibleRepository(variables);
  if (!repository) {
    return {
      data: { repository: null },
      errors: [{ type: "NOT_FOUND", message: "Could not resolve to a Repository" }],
    };
  }
  const contents = readBlobs(
    repository.gitDir,
    objects.map(([, , id]) => id),
  );
  return {
    data: { repository: Object.fromEntries(objects.map(([, alias], index) => [alias, blob(contents[index])])) },
  };
}

export const graphqlRoutes = [["POST /api/graphql", "metadata:read", (call) => ({ body: answer(call) })]];
