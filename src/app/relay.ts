/** Webhooks for a machine that GitHub cannot reach, through a channel on smee.io or on another smee server. */
import type { Log } from "./log.js";

const RECONNECT_MS = 3000;

export async function createChannel(server: string): Promise<string> {
  const { SmeeClient } = await import("smee-client");
  return SmeeClient.createChannel({ newChannelUrl: `${server.replace(/\/$/, "")}/new` });
}

/**
 * Forwards the channel's webhooks to `target` for as long as the process lives. Probot's own relay would stop the
 * server from starting while the channel is down, and give up for good at the first 502.
 */
export async function relay(channel: string, target: string, log: Log): Promise<void> {
  const [{ SmeeClient }, { Agent, fetch }] = await Promise.all([import("smee-client"), import("undici")]);
  // The target is this very server, which no proxy could reach.
  const direct = new Agent();
  const send: typeof fetch = (url, init) =>
    fetch(url, init?.method === "POST" ? { ...init, dispatcher: direct } : init);
  // The server logs each webhook, and a failure of the channel is logged below.
  const logger = { info: () => {}, error: (err: unknown) => log.debug({ err }, "Relay") };
  let down = false;

  function connect(): void {
    const client = new SmeeClient({ source: channel, target, logger, fetch: send });
    client.onopen = () => {
      down = false;
      log.info(`Taking webhooks from ${channel}`);
    };
    client.onerror = ({ message = "the connection was closed" }) => {
      if (!down) log.warn(`No webhooks arrive from ${channel}: ${message}. Trying again until they do.`);
      down = true;
      void client.stop();
      setTimeout(connect, RECONNECT_MS);
    };
    client.start().catch(logger.error);
  }
  connect();
}
