import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { run } from "probot";
import type { Log } from "./log.js";
import { SetupError } from "./setup-error.js";

const MANIFEST = "app.yml";

/** Probot's setup page, which registers the App from `app.yml` and writes its credentials to `.env`. */
export async function offerRegistration(log: Log): Promise<void> {
  // Probot looks only in the current folder. With no manifest it would register a public App with no permissions.
  if (!existsSync(MANIFEST)) {
    copyFileSync(new URL(`../../${MANIFEST}`, import.meta.url), MANIFEST);
    log.info(`Wrote ${MANIFEST}, which says what the App is called and what it asks for.`);
  } else if (!readFileSync(MANIFEST, "utf8").includes("default_permissions")) {
    throw new SetupError(`${MANIFEST} in this folder is not a GitHub App manifest. Run this in another folder.`);
  }
  // `.env` is about to hold the App's private key.
  process.umask(0o077);
  await run(() => {}, { log });
}
