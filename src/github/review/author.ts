/** Anyone can copy a marker, so a comment is ours only if its author is too. */
import { z } from "zod";
import { isTransient, httpStatusOf } from "../api.js";
import type { CheckRun } from "../check/runs.js";
import { isRateLimit } from "../failure.js";
import { query } from "../graphql.js";
import type { Remote } from "../session.js";

/** Whom we post as: a login, or where GitHub will not tell, the kind of bot that we are. */
export type Author = { login: string } | "some-app" | "some-token";

/** What the marker of a review says when it was posted as `some-token`. */
export const BY_TOKEN = "token";

/** An App comments as its slug's bot, and a personal token as its user. A bot's token may ask only GraphQL who it is. */
export async function identify(remote: Remote, run: CheckRun | undefined): Promise<Author> {
  const bot = (slug: string | undefined): string | undefined => slug && `${slug}[bot]`;
  const isApp = remote.appId !== undefined;
  const login = isApp
    ? bot(run?.app?.slug ?? (await whoAmI(remote, "GET /app")).slug)
    : ((await whoAmI(remote, "GET /user")).login ?? bot(run?.app?.slug ?? (await viewerSlug(remote))));
  return login ? { login } : isApp ? "some-app" : "some-token";
}

/** `byToken` are the authors of the reviews that are marked `BY_TOKEN`. */
export function isAuthor(author: Author, login: string, byToken: readonly string[]): boolean {
  if (typeof author === "object") return login.toLowerCase() === author.login.toLowerCase();
  return login.endsWith("[bot]") && (author === "some-app" || ["github-actions[bot]", ...byToken].includes(login));
}

async function whoAmI(remote: Remote, route: string): Promise<{ login?: string; slug?: string }> {
  const schema = z.object({ login: z.string().optional(), slug: z.string().optional() });
  try {
    return schema.parse((await remote.github.request(route)).data);
  } catch (error) {
    if ([401, 403, 404].includes(httpStatusOf(error) ?? 0) && !isRateLimit(error)) return {};
    throw error;
  }
}

async function viewerSlug(remote: Remote): Promise<string | undefined> {
  try {
    const { viewer } = await query(
      remote,
      z.object({ viewer: z.object({ login: z.string() }) }),
      "{ viewer { login } }",
    );
    return viewer.login.replace(/\[bot\]$/, "");
  } catch (error) {
    if (isTransient(error) && !remote.failures) throw error;
    return undefined;
  }
}
