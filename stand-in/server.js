import { createHash, verify } from "node:crypto";
import { pipeline, Readable } from "node:stream";
import { buffer, text } from "node:stream/consumers";
import { found, Refusal } from "./answers.js";
import { appRoutes } from "./routes/apps.js";
import { checkRoutes } from "./routes/checks.js";
import { graphqlRoutes } from "./routes/graphql.js";
import { pullRoutes } from "./routes/pulls.js";
import { setupRoutes } from "./routes/setup.js";
import { sourceRoutes } from "./routes/source.js";

/** Each route is named as in GitHub's OpenAPI description, and says which permission it needs. */
const routes = [...appRoutes, ...setupRoutes, ...sourceRoutes, ...pullRoutes, ...checkRoutes, ...graphqlRoutes].map(
  ([route, needs, handle]) => {
    const pattern = route.replace(
      /\{(\w+)\}/g,
      (_, name) => `(?<${name}>${name === "path" || route.endsWith(`-refs/{${name}}`) ? ".+" : "[^/]+"})`,
    );
    return { route, needs, handle, pattern: new RegExp(`^${pattern}$`) };
  },
);

export async function serve(github, request, response) {
  const url = new URL(request.url, github.url);
  const path = url.pathname.replace(/^\/api\/v3/, "");
  const line = `${request.method} ${path}`;
  const { route, pattern, needs, handle } = routes.find((it) => it.pattern.test(line)) ?? {};
  const groups = Object.entries(pattern?.exec(line).groups ?? {});
  const parameters = Object.fromEntries(groups.map(([name, value]) => [name, decodeURIComponent(value)]));
  const sent = await text(request);
  const query = Object.fromEntries(url.searchParams);
  const entry = {
    method: request.method,
    path,
    route,
    parameters,
    query,
    body: sent ? JSON.parse(sent) : undefined,
    at: Date.now(),
  };
  github.requests.push(entry);

  async function carryOut() {
    const headers = {};
    try {
      found(handle);
      const actor = authenticate(github, request.headers.authorization, needs, headers, route);
      const repository = parameters.repo && found(visibleRepository(github, parameters, actor));
      if (repository && request.method !== "GET" && !isWithinReach(repository, actor)) {
        throw new Refusal(403, "Resource not accessible by integration");
      }
      const call = { ...entry, github, url, headers: request.headers, actor, repository };
      const answer = await handle({ ...call, visibleRepository: (names) => visibleRepository(github, names, actor) });
      return unlessUnchanged(github, request, actor, { ...answer, headers: { ...headers, ...answer.headers } });
    } catch (error) {
      if (error instanceof Refusal) return { ...error.answer, headers };
      throw error;
    }
  }

  const fault = github.faults.find((it) => it.times > 0 && it.match.test(line));
  if (fault) fault.times--;
  const landed = fault?.after ? await carryOut() : undefined;
  await fault?.strike(entry);
  const injected = fault?.status && { ...fault, body: fault.body ?? { message: "Injected fault" } };
  const answer = injected || (landed ?? (await carryOut()));
  entry.status = answer.status ?? 200;
  await reply(response, answer, fault);
}

/** JSON has an ETag, which holds for one token. Asking whether it has changed is free of the rate limit, if it has not. */
function unlessUnchanged(github, request, actor, answer) {
  if (request.method !== "GET" || !isJson(answer.body)) return answer;
  const tagged = JSON.stringify([request.headers.authorization, answer.body]);
  const etag = `W/"${createHash("sha1").update(tagged).digest("hex")}"`;
  if (request.headers["if-none-match"] !== etag) return { ...answer, headers: { ...answer.headers, etag } };
  if (actor.login) github.rateLimit(actor.installationId ?? actor.login).remaining++;
  return { status: 304, headers: { etag } };
}

function isJson(body) {
  return body !== undefined && !(body instanceof Readable) && !(body instanceof Uint8Array);
}

function authenticate(github, authorization = "", needs, headers, route) {
  const credential = authorization.replace(/^(token|bearer) /i, "");
  if (needs === "anyone") return {};
  if (needs === "jwt") {
    const [header, claims, signature = ""] = credential.split(".");
    if (verify("sha256", Buffer.from(`${header}.${claims}`), github.publicKey, Buffer.from(signature, "base64url"))) {
      if (String(JSON.parse(Buffer.from(claims, "base64url")).iss) === String(github.app.id)) return {};
      throw new Refusal(404, "Integration not found");
    }
    throw new Refusal(401, "A JSON web token could not be decoded");
  }

  const actor = github.tokens.get(credential);
  if (!actor) throw new Refusal(401, "Bad credentials");
  const who = actor.installationId ?? actor.login;
  const budget = github.rateLimit(route.endsWith("/graphql") ? `${who} graphql` : who);
  const spent = budget.remaining === 0;
  if (!spent) budget.remaining--;
  for (const name of ["limit", "remaining", "reset"]) headers[`x-ratelimit-${name}`] = budget[name];
  if (spent) throw new Refusal(403, "API rate limit exceeded");

  const [scope, access] = needs.split(":");
  if (![access, "write"].includes(actor.permissions[scope])) {
    throw new Refusal(403, `Resource not accessible by ${actor.app ? "integration" : "personal access token"}`);
  }
  return actor;
}

/** Names are matched whatever their case. Any token reads a public repository. */
function visibleRepository(github, { owner, repo }, actor) {
  const name = `${owner}/${repo}`.toLowerCase();
  return github.repositories.find(
    (it) => it.fullName.toLowerCase() === name && !it.deleted && (!it.private || isWithinReach(it, actor)),
  );
}

function isWithinReach(repository, { installationId = repository.installationId }) {
  return installationId === repository.installationId;
}

async function reply(response, { status = 200, headers, body }, { cut, stall } = {}) {
  const content = isJson(body) ? Buffer.from(JSON.stringify(body)) : body;
  const type = isJson(body) && { "content-type": "application/json; charset=utf-8" };
  response.writeHead(status, { ...type, ...headers });
  if (cut || stall) {
    const whole = content instanceof Readable ? await buffer(content) : (content ?? Buffer.alloc(0));
    response.write(whole.subarray(0, whole.length >> 1), () => cut && response.destroy());
  } else if (content instanceof Readable) {
    // A client may hang up halfway.
    pipeline(content, response, () => {});
  } else {
    response.end(content);
  }
}
