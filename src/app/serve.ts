import { once } from "node:events";
import { createServer } from "node:http";
import { Probot, Server } from "probot";
import { followProxy } from "../github/client/proxy.js";
import { takeWebhooks } from "./app.js";
import { loadEnvironment, type Environment } from "./environment.js";
import { createLog, type Log } from "./log.js";
import { readProbotSettings, type ProbotSettings } from "./probot-settings.js";
import { offerRegistration } from "./registration.js";
import { relay } from "./relay.js";
import { monitoringRoutes } from "./routes.js";
import { createService, endsWithin, type Service } from "./service.js";
import { readSettings } from "./settings.js";
import { SetupError } from "./setup-error.js";
import { signIn } from "./sign-in.js";

/** For the webhooks that are arriving as the server closes. */
const LAST_REQUESTS_MS = 1000;

/** Longer than load balancers keep theirs. A webhook sent just as we close a connection is lost. */
const KEEP_ALIVE_MS = 620_000;

/** Takes webhooks and runs their jobs until SIGTERM or SIGINT. Resolves once it is listening. */
export async function serve(): Promise<void> {
  const environment = await prepareEnvironment();
  const [hosting, settings] = [readProbotSettings(environment), readSettings(environment)];
  const log = await createLog(hosting.log);
  if (!hosting.credentials && !hosting.production) return offerRegistration(hosting, log);
  const HostedProbot = probotFor(hosting, log);
  checkSecret(hosting, log);

  const server = new Server({ ...hosting.server, log, Probot: HostedProbot, enableStaticFiles: false });
  const probot = await new Promise<Probot>((resolve, reject) => void server.load(resolve).catch(reject));
  await signIn(probot);
  const service = createService(probot, settings);
  takeWebhooks(probot, service);
  server.addHandler(monitoringRoutes(service));
  // Probot's setup page registers the server's root as the hook URL.
  server.addHandler(await probot.getNodeMiddleware({ path: "/" }));
  const listener = await server.start().catch((error: Error) => {
    throw new SetupError(`Cannot listen on ${server.host}:${server.port}. ${error.message}`);
  });
  listener.keepAliveTimeout = KEEP_ALIVE_MS;
  stopOnSignal(service, log, () => server.stop());
  if (hosting.channel) await relay(hosting.channel, `http://${server.host}:${server.port}/`, log);
  service.warmUp();
  service.startSweeps();
}

/** Runs the jobs that `serve` puts in Redis, until SIGTERM or SIGINT. */
export async function worker(): Promise<void> {
  const environment = await prepareEnvironment();
  const [hosting, settings] = [readProbotSettings(environment), readSettings(environment)];
  if (!settings.redisUrl)
    throw new SetupError("A worker takes its jobs from Redis. Set REDIS_URL, here and for `serve`.");
  if (settings.concurrency === 0) throw new SetupError("SEALWATCH_CONCURRENCY is 0, so this worker would run no job.");
  const log = await createLog(hosting.log);
  const probot = await new (probotFor(hosting, log))().ready();
  await signIn(probot);
  const service = createService(probot, settings);
  stopOnSignal(service, log);
  service.warmUp();
  if (hosting.server.port !== undefined) await serveMonitoring(service, hosting.server, log);
  log.info(`Taking jobs from Redis, ${settings.concurrency} at a time`);
}

async function prepareEnvironment(): Promise<Environment> {
  const environment = loadEnvironment();
  await followProxy(environment).catch((error: Error) => {
    throw new SetupError(error.message);
  });
  return environment;
}

function probotFor({ credentials, secret, baseUrl }: ProbotSettings, log: Log): typeof Probot {
  if (!credentials) throw new SetupError("APP_ID is not set. It is on the App's settings page on GitHub.");
  return Probot.defaults({ ...credentials, secret, baseUrl, log });
}

/** Probot falls back on the secret `development`, with which anyone could accept findings in another's name. */
function checkSecret({ secret, production }: ProbotSettings, log: Log): void {
  if (secret !== undefined) return;
  const message =
    "WEBHOOK_SECRET is not set, or is Probot's default `development`, so anyone could forge a webhook. " +
    "Set it to a long random value, here and on the App's settings page on GitHub.";
  if (production) throw new SetupError(message);
  log.warn(message);
}

/** A worker that shares its settings with `serve` on one machine finds the port taken, and works all the same. */
async function serveMonitoring(service: Service, { host, port }: ProbotSettings["server"], log: Log): Promise<void> {
  const routes = monitoringRoutes(service);
  const server = createServer((request, response) => {
    routes(request, response).then(
      (taken) => taken || response.writeHead(request.url === "/ping" ? 200 : 404).end(),
      () => response.writeHead(500).end(),
    );
  });
  await once(server.listen(port, host), "listening").catch((error: Error) =>
    log.warn(`This worker has no /healthz or /metrics: ${error.message}`),
  );
}

function stopOnSignal(service: Service, log: Log, stopListening?: () => Promise<void>): void {
  async function stop(signal: string): Promise<void> {
    log.info(`${signal}: finishing the jobs in hand`);
    if (stopListening) await endsWithin(LAST_REQUESTS_MS, stopListening());
    await service.stop();
    log.info("Stopped");
    process.exit(0);
  }
  // Under `npm start` one Ctrl-C arrives twice, so a second signal must not cut the drain short.
  let stopping: Promise<void> | undefined;
  for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => void (stopping ??= stop(signal)));
}
