import { Obstacle } from "../failure.js";

type Environment = Record<string, string | undefined>;

/**
 * Sends this process's requests as `https_proxy`, `http_proxy` and `no_proxy` say, which Node's `fetch` ignores. It holds
 * for the whole process, because Probot's setup page takes no `fetch` of ours.
 */
export async function followProxy(environment: Environment = process.env): Promise<void> {
  const read = (name: string): string => (environment[name] || environment[name.toUpperCase()] || "").trim();
  const [httpProxy, httpsProxy] = ["http_proxy", "https_proxy"].map((name) => proxyUrl(name, read(name)));
  if (!httpProxy && !httpsProxy) return;
  // smee-client reads the variables by itself, and would miss those of `.env`.
  Object.assign(process.env, { http_proxy: httpProxy, https_proxy: httpsProxy, no_proxy: read("no_proxy") });
  const { EnvHttpProxyAgent, setGlobalDispatcher } = await import("undici");
  setGlobalDispatcher(new EnvHttpProxyAgent());
}

/** As in curl, the scheme may be left out. The error never quotes the value, which may hold a password. */
function proxyUrl(name: string, value: string): string {
  const url = value === "" || value.includes("://") ? value : `http://${value}`;
  if (url === "" || (/^(https?|socks5?):/i.test(url) && URL.canParse(url))) return url;
  throw new Obstacle(`${name} must be a URL such as http://proxy.example.com:3128.`);
}

/** Whether the program that has loaded Sealwatch has chosen its own way to the network. */
export function hasOwnDispatcher(): boolean {
  const dispatcher = (globalThis as Record<symbol, object | undefined>)[Symbol.for("undici.globalDispatcher.1")];
  return dispatcher !== undefined && dispatcher.constructor.name !== "Agent";
}
