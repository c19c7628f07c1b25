import { randomUUID } from "node:crypto";
import { found } from "../answers.js";

/** The manifests that have been confirmed in a browser, by their one-time code. */
const confirmed = new Map();

export function codeFor(manifest) {
  const code = randomUUID();
  confirmed.set(code, manifest);
  return code;
}

/** The routes that registering an App needs. Its pages are in website.js. */
export const setupRoutes = [
  [
    "POST /app-manifests/{code}/conversions",
    "anyone",
    ({ github, parameters }) => {
      const manifest = found(confirmed.get(parameters.code));
      confirmed.delete(parameters.code);
      const { app, env } = github;
      Object.assign(app, { permissions: manifest.default_permissions, events: manifest.default_events });
      github.webhookUrl = manifest.hook_attributes.url;
      const secrets = { pem: env.PRIVATE_KEY, webhook_secret: env.WEBHOOK_SECRET, client_secret: randomUUID() };
      const html_url = `${github.webUrl}/apps/${app.slug}`;
      return { status: 201, body: { ...app, ...secrets, client_id: "Iv1.stand-in", html_url } };
    },
  ],
];
