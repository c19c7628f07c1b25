import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { pipeline } from "node:stream";

/**
 * A company's proxy, on loopback. It opens tunnels to the stand-in and to nothing else. Given `credentials`, as
 * `user:password`, it demands them.
 */
export async function startProxy(github, credentials) {
  const target = new URL(github.url);
  const [clients, ownPorts, arrivals] = [new Set(), new Set(), []];
  const onArrival = (socket) => arrivals.push(socket.remotePort);
  github.server.on("connection", onArrival);

  const server = createServer((_, response) => response.writeHead(405).end());
  server.on("connect", ({ url, headers }, client) => {
    clients.add(client.on("error", () => {}));
    const refuse = (status) => void client.end(`HTTP/1.1 ${status}\r\n\r\n`);
    if (url !== target.host) return refuse("403 Forbidden");
    if (credentials && headers["proxy-authorization"] !== `Basic ${btoa(credentials)}`) {
      return refuse("407 Proxy Authentication Required");
    }
    const tunnel = connect(target.port, "127.0.0.1", () => {
      ownPorts.add(tunnel.localPort);
      client.write("HTTP/1.1 200 Connection Established\r\n\r\n");
    });
    pipeline(client, tunnel, client, () => {});
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    host: `127.0.0.1:${server.address().port}`,
    /** How many connections have reached the stand-in, each way. */
    connections() {
      const proxied = arrivals.filter((port) => ownPorts.has(port)).length;
      return { proxied, direct: arrivals.length - proxied };
    },
    async close() {
      github.server.off("connection", onArrival);
      for (const client of clients) client.destroy();
      await once(server.close(), "close");
    },
  };
}
