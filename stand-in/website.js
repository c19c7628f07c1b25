/** The pages on which people register and install an App, in front of the stand-in's API as on an Enterprise Server. */
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { installationEvent } from "./events.js";
import { codeFor } from "./routes/setup.js";

const escaped = (words) => words.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const page = (title, form = "") => `<!doctype html><meta charset="utf-8"><h1>${escaped(title)}</h1>${form}`;

async function confirmManifest(github, request) {
  const manifest = JSON.parse(new URLSearchParams(await text(request)).get("manifest"));
  if (!manifest.url) return page('"url" wasn\'t supplied.');
  // GitHub refuses 127.0.0.1 too, which here has to stand for a public address.
  if (new URL(manifest.hook_attributes.url).hostname === "localhost") {
    return page("Hook url is not supported because it isn't reachable over the public Internet (localhost)");
  }
  const button = `<button name="code" value="${codeFor(manifest)}">Create GitHub App</button>`;
  return page(`Create ${manifest.name}`, `<form action="${escaped(manifest.redirect_url)}">${button}</form>`);
}

async function install(github) {
  // GitHub sends the webhook once, and the installation stands whether or not it arrives.
  await github.deliver(installationEvent(github.repositories)).catch(() => {});
  return page("Installed");
}

const PAGES = [
  [/^POST (\/organizations\/[\w-]+)?\/settings\/apps\/new$/, confirmManifest],
  [
    /^GET \/apps\/[\w-]+\/installations\/new$/,
    () => page("Install", '<form method="post"><button>Install</button></form>'),
  ],
  [/^POST \/apps\/[\w-]+\/installations\/new$/, install],
];

/** `env` points the setup page here. */
export async function startWebsite(github) {
  const server = createServer(async (request, response) => {
    const [, render] = PAGES.find(([pattern]) => pattern.test(`${request.method} ${request.url}`)) ?? [];
    if (render) response.setHeader("content-type", "text/html").end(await render(github, request));
    else github.server.emit("request", request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  github.webUrl = `http://${host}`;
  return { env: { GHE_HOST: host, GHE_PROTOCOL: "http" }, close: () => server.close().closeAllConnections() };
}
