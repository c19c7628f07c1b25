/** A stand-in for smee.io on loopback, with one channel: what is posted to it goes to its listeners as an event. */
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";

export async function startSmee() {
  const listeners = new Set();
  const server = createServer(async (request, response) => {
    if (smee.down) return response.writeHead(502).end();
    if (request.url === "/new") return response.writeHead(307, { location: smee.channel }).end();
    if (request.method === "GET") {
      listeners.add(response.on("close", () => listeners.delete(response)));
      return response.writeHead(200, { "content-type": "text/event-stream" }).write("event: ready\ndata: {}\n\n");
    }
    // Like smee.io, it keeps nothing for a listener that comes later.
    const event = { ...request.headers, body: await json(request), query: {}, timestamp: Date.now() };
    for (const listener of listeners) listener.write(`data: ${JSON.stringify(event)}\n\n`);
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const smee = {
    url,
    channel: `${url}/channel`,
    listeners,
    /** While it is set, each new request gets 502. */
    down: false,
    hangUp: () => server.closeAllConnections(),
    close: () => server.close().closeAllConnections(),
  };
  return smee;
}
