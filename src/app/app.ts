import type { ApplicationFunctionOptions, Probot } from "probot";
import { monitoringRoutes } from "./routes.js";
import { createService, type Service } from "./service.js";
import { readSettings } from "./settings.js";
import { handleWebhooks } from "./webhooks.js";

/** Sealwatch as a Probot app function, for a Probot of your own. It reads its settings from the environment. */
export function app(probot: Probot, options: Partial<ApplicationFunctionOptions> = {}): void {
  const service = createService(probot, readSettings(process.env));
  takeWebhooks(probot, service);
  try {
    options.addHandler?.(monitoringRoutes(service));
  } catch {
    // `probot.load` passes an `addHandler` that throws when there is no server to add routes to.
  }
  service.startSweeps();
}

export function takeWebhooks(probot: Probot, service: Service): void {
  probot.onAny(({ name }) => service.metrics.webhooks.inc({ event: name }));
  handleWebhooks(probot, (job) => service.queue(job));
}
