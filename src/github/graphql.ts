import type { z } from "zod";
import { checked } from "./api.js";
import { Obstacle } from "./failure.js";
import type { Remote } from "./session.js";

/** For what the REST API cannot do. A proxy or an Enterprise Server may refuse it, so each caller has another way. */
export async function query<T>(remote: Remote, schema: z.ZodType<T>, text: string, variables = {}): Promise<T> {
  const signal = remote.engine?.signal;
  signal?.throwIfAborted();
  if (!remote.github.graphql) throw new Obstacle("This client cannot send GraphQL.");
  const data = await remote.github.graphql(text, { ...variables, ...(signal && { request: { signal } }) });
  return checked(schema, "POST /graphql", data);
}
