import type { ApplicationFunctionOptions, Probot } from "probot";
import type { Environment } from "./environment.js";
import { monitoringRoutes } from "./routes.js";
import type { Service } from "./service.js";
import { handleWebhooks } from "./webhooks.js";

/**
 * Sealwatch as a Probot app function, for a Probot of your own. It reads its settings from the environment.
 * It takes webhooks from the moment that it is called, and they wait until the service has loaded.
 */
export async function app(probot: Probot, options: Partial<ApplicationFunctionOptions> = {}): Promise<void> {
  const service = startService(probot, { ...process.env });
  takeWebhooks(probot, service);
  try {
    options.addHandler?.(async (request, response) => monitoringRoutes(await service)(request, response));
  } catch {
    // `probot.load` passes an `addHandler` that throws when there is no server to add routes to.
  }
  await service;
}

/** The package's entry imports this file, and a program that wants only the engine must not pay for the server. */
async function startService(probot: Probot, environment: Environment): Promise<Service> {
  const [{ createService }, { readSettings }, { signIn }, { followProxy, hasOwnDispatcher }] = await Promise.all([
    import("./service.js"),
    import("./settings.js"),
    import("./sign-in.js"),
    import("../github/client/proxy.js"),
  ]);
  if (!hasOwnDispatcher()) await followProxy(environment);
  const service = createService(await probot.ready(), readSettings(environment));
  await signIn(probot);
  service.startSweeps();
  return service;
}

export function takeWebhooks(probot: Probot, service: Service | Promise<Service>): void {
  probot.onAny(async ({ name }) => (await service).metrics.webhooks.inc({ event: name }));
  handleWebhooks(probot, async (job) => (await service).queue(job));
}
