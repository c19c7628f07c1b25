import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { run } from "probot";
import { saveVariables, withoutBlanks } from "./environment.js";
import type { Log } from "./log.js";
import { MANIFEST } from "./manifest.js";
import type { ProbotSettings } from "./probot-settings.js";
import { createChannel } from "./relay.js";
import { SetupError } from "./setup-error.js";

const LOCAL_MANIFEST = "app.yml";

/** Probot's setup page, which registers the App from `app.yml` and writes its credentials to `.env`. */
export async function offerRegistration({ server, smeeUrl }: ProbotSettings, log: Log): Promise<void> {
  // Probot looks only in the current folder. With no manifest it would register a public App with no permissions.
  if (!existsSync(LOCAL_MANIFEST)) {
    copyFileSync(MANIFEST, LOCAL_MANIFEST);
    log.info(`Wrote ${LOCAL_MANIFEST}, which says what the App is called and what it asks for.`);
  } else if (!readFileSync(LOCAL_MANIFEST, "utf8").includes("default_permissions")) {
    throw new SetupError(`${LOCAL_MANIFEST} in this folder is not a GitHub App manifest. Run this in another folder.`);
  }

  const given = withoutBlanks(process.env);
  await run(() => {}, {
    log,
    env: { HOST: server.host, PORT: server.port?.toString() },
    SmeeClient: { createChannel: () => createChannel(smeeUrl) },
    // Probot's own drops the comments and the quotes that `.env` has, and leaves the key readable by all.
    updateEnv(variables) {
      saveVariables(variables as Record<string, string>);
      return Object.assign(process.env, variables);
    },
  }).catch((error: Error) => {
    throw new SetupError(`Cannot open the setup page. ${error.message}`);
  });
  // `run` has let `.env` win over the environment, and the page reads its variables at each request.
  Object.assign(process.env, given);

  const channel = process.env.WEBHOOK_PROXY_URL;
  log.info(
    channel
      ? `The App's webhooks will come through ${channel}, where anyone with that address can read them.`
      : "The address at which you open the page becomes the App's webhook URL, so GitHub must be able to reach it. " +
          "A proxy in front must send X-Forwarded-Proto, and the public name in Host or X-Forwarded-Host.",
  );
}
