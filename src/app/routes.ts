import type { IncomingMessage, ServerResponse } from "node:http";
import type { Service } from "./service.js";

/** Answers with whether it took the request. */
export type Route = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

export function monitoringRoutes(service: Service): Route {
  return async (request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD") return false;
    const path = request.url?.split("?")[0];
    if (path === "/healthz") {
      const status = await service.health();
      response.writeHead(status === "ok" ? 200 : 503, { "content-type": "application/json" });
      response.end(JSON.stringify({ status }));
      return true;
    }
    if (path === "/metrics") {
      const { registry } = service.metrics;
      const page = await registry.metrics();
      response.writeHead(200, { "content-type": registry.contentType }).end(page);
      return true;
    }
    return false;
  };
}
