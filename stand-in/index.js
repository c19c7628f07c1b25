/**
 * A stand-in for GitHub on loopback. It serves real git repositories, and is as strict as GitHub is known to be about
 * permissions, anchors, paging and sizes. Plain JavaScript, so that the demo and the benchmarks run it as it is.
 */
import { createHmac, generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "yaml";
import { createCertificate } from "./certificate.js";
import { gitSync, init } from "./git.js";
import { Repository } from "./repository.js";
import { serve } from "./server.js";

export * from "./events.js";

/** The App may do and hear only what its manifest asks for. */
const manifest = parse(readFileSync(new URL("../app.yml", import.meta.url), "utf8"));
const keys = generateKeyPairSync("rsa", { modulusLength: 2048 });

/** With `https`, a client must trust `certificateFile`. */
export async function startStandIn({ protocol = "http" } = {}) {
  const github = new StandIn(protocol);
  github.server.keepAliveTimeout = 0;
  await once(github.server.listen(0, "127.0.0.1"), "listening");
  github.url = github.webUrl = `${protocol}://127.0.0.1:${github.server.address().port}`;
  github.apiUrl = `${github.url}/api/v3`;
  return github;
}

class StandIn {
  app = { id: 4242, slug: "sealwatch", permissions: manifest.default_permissions };
  publicKey = keys.publicKey;
  webhookSecret = randomUUID();
  downloadToken = randomUUID();
  /** Where `deliver` sends. */
  webhookUrl;
  /** A longer tree is truncated. */
  maxTreeEntries = 100_000;
  repositories = [];
  /** The ids of installations. */
  suspended = new Set();
  /** `{ method, path, route, parameters, query, body, at, status }`, in the order of arrival. */
  requests = [];
  faults = [];
  tokens = new Map();
  #budgets = new Map();
  #folder = mkdtempSync(join(tmpdir(), "sealwatch-stand-in-"));
  #lastId = 1000;

  constructor(protocol) {
    const certificate = protocol === "https" && createCertificate();
    this.server = certificate ? createSecureServer(certificate) : createServer();
    this.server.on("request", (request, response) => {
      serve(this, request, response).catch((error) => response.destroy(error));
    });
    if (certificate) writeFileSync((this.certificateFile = join(this.#folder, "stand-in.crt")), certificate.cert);
  }

  /** The variables that point Probot here. */
  get env() {
    return {
      APP_ID: String(this.app.id),
      PRIVATE_KEY: keys.privateKey.export({ type: "pkcs1", format: "pem" }),
      WEBHOOK_SECRET: this.webhookSecret,
      GHE_HOST: new URL(this.url).host,
      GHE_PROTOCOL: this.certificateFile ? "https" : "http",
      ...(this.certificateFile && { NODE_EXTRA_CA_CERTS: this.certificateFile }),
    };
  }

  nextId() {
    return ++this.#lastId;
  }

  /** Serves the git repository at `path`, or a new one whose first commit holds `files`. */
  addRepository({
    owner = "acme",
    name = `shop-${this.nextId()}`,
    installationId = 1,
    defaultBranch = "main",
    private: isPrivate = true,
    ...from
  }) {
    const gitDir = from.path
      ? gitSync(from.path, ["rev-parse", "--absolute-git-dir"])
      : mkdtempSync(join(this.#folder, "git-"));
    if (!from.path) init(gitDir);
    const repository = new Repository(this, { owner, name, gitDir, installationId, defaultBranch, private: isPrivate });
    if (from.files) repository.commit(defaultBranch, from.files);
    this.repositories.push(repository);
    return repository;
  }

  installationToken(installationId = 1) {
    const { app } = this;
    return this.#issue("ghs", { login: `${app.slug}[bot]`, app, installationId, permissions: app.permissions });
  }

  /** A classic personal token, or for `github-actions[bot]` a workflow's. `access` is `read` or `write`. */
  token(login, access = "write") {
    const app = login === "github-actions[bot]" ? { id: 15368, slug: "github-actions" } : undefined;
    const permissions = { metadata: "read", contents: "read", pull_requests: access, checks: access };
    return this.#issue(app ? "ghs" : "ghp", { login, app, permissions });
  }

  /** No permission lets such a token call the Checks API. */
  fineGrainedToken(login) {
    const permissions = { metadata: "read", contents: "read", pull_requests: "write" };
    return this.#issue("github_pat", { login, permissions });
  }

  /** What a workflow gets from an App of its owner's. It posts as that App's bot. */
  appToken(slug) {
    const permissions = { metadata: "read", contents: "read", pull_requests: "write", checks: "read" };
    return this.#issue("ghs", { login: `${slug}[bot]`, app: { id: 777, slug }, permissions });
  }

  #issue(prefix, actor) {
    const token = `${prefix}_${randomUUID().replaceAll("-", "").repeat(2)}`;
    this.tokens.set(token, actor);
    return token;
  }

  /** Every token issued so far gets 401 from now on. */
  expireTokens() {
    this.tokens.clear();
  }

  /** The live `{ limit, remaining, reset }` of an installation's id or a login. `reset` is in Unix seconds. */
  rateLimit(who) {
    const now = Date.now() / 1000;
    if (!(this.#budgets.get(who)?.reset > now)) {
      this.#budgets.set(who, { limit: 5000, remaining: 5000, reset: Math.ceil(now + 3600) });
    }
    return this.#budgets.get(who);
  }

  /**
   * Spoils the next `times` requests whose "METHOD /path" matches.
   * - `status`, `headers`, `body`: answer with these instead.
   * - `hold`: wait for `release()`, for ever if it never comes. `before(request)` is awaited likewise.
   * - `after`: carry the request out first, as when a 502 hides a write that landed.
   * - `cut`, `stall`: send half of the body, and then hang up or fall silent.
   *
   * `reached` resolves with the first such request.
   */
  fault(match, { times = 1, hold, before, ...effect }) {
    let release, reach;
    const released = new Promise((resolve) => (release = resolve));
    const reached = new Promise((resolve) => (reach = resolve));
    async function strike(request) {
      reach(request);
      await before?.(request);
      if (hold) await released;
    }
    const fault = { match, times, ...effect, strike, reached, release, clear: () => void (fault.times = 0) };
    this.faults.push(fault);
    return fault;
  }

  /** Sends a signed webhook, and resolves to the App's response. The same `id` again is a redelivery. */
  deliver({ name, payload }, { id = randomUUID(), secret = this.webhookSecret, url = this.webhookUrl } = {}) {
    if (!name.startsWith("installation") && !manifest.default_events.includes(name)) {
      throw new Error(`app.yml does not subscribe to ${name}`);
    }
    const body = JSON.stringify(payload);
    const headers = {
      // A kept connection could time out while a test is busy, and fail the next delivery.
      connection: "close",
      "content-type": "application/json",
      "x-github-event": name,
      "x-github-delivery": id,
      "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
    };
    return fetch(url, { method: "POST", headers, body });
  }

  async close() {
    const closed = once(this.server.close(), "close");
    this.server.closeAllConnections();
    await closed;
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
