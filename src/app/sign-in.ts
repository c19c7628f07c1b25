import type { Probot } from "probot";
import { listOf } from "../report/wording.js";
import { serviceLog } from "./log.js";
import { missingGrants, type Grants } from "./manifest.js";
import { endsWithin } from "./service.js";

const PATIENCE_MS = 5000;
const MAX_ANSWER = 200;

/**
 * Asks GitHub who we are, and logs the answer. A wrong id, key or host would otherwise look like an uninstalled App.
 * The service starts whatever the answer, because GitHub does not send a webhook twice and may only be down.
 */
export async function signIn(probot: Probot): Promise<void> {
  const log = serviceLog(probot.log);
  const github = await probot.auth();
  const credentials = (await github.auth({ type: "app" })) as { type: "app"; appId: number } | { type: "token" };
  if (credentials.type === "token") return;
  const { baseUrl } = github.request.endpoint.DEFAULTS;

  async function ask(appId: number): Promise<void> {
    let app: (Grants & { id?: number; slug?: string }) | null;
    try {
      app = (await github.rest.apps.getAuthenticated({ request: { retries: 0 } })).data;
    } catch (error) {
      return log.error(`Cannot sign in as App ${appId}: ${baseUrl} ${explain(error as Refusal)}`);
    }
    if (!app?.id) return log.error(`Cannot sign in as App ${appId}: ${baseUrl} is not GitHub's API. Check GHE_HOST.`);
    log.info(`Signed in to ${baseUrl} as the App ${app.slug} (${app.id})`);
    const missing = missingGrants(app);
    if (missing.length > 0) log.warn(`The App lacks ${listOf(missing)}. See "Permissions & events" in its settings.`);
  }

  const asked = ask(credentials.appId).catch((err: unknown) => log.warn({ err }, "Could not check the App's settings"));
  if (!(await endsWithin(PATIENCE_MS, asked))) log.warn(`${baseUrl} has not answered yet. Starting all the same.`);
}

interface Refusal extends Error {
  response?: { status: number };
}

function explain({ message, response }: Refusal): string {
  // A host that is not GitHub may answer with a whole page.
  const said = JSON.stringify(message.replace(/ - https:\S+$/, "").slice(0, MAX_ANSWER));
  if (!response) return `did not answer: ${said}. Check GHE_HOST and the network.`;
  const advice =
    response.status >= 500
      ? "It may be down."
      : "Check that APP_ID and the private key belong to one App, and that GHE_HOST is where it is registered.";
  return `answered ${response.status} ${said}. ${advice}`;
}
