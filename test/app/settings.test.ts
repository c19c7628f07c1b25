import { generateKeyPairSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { expect, test } from "@jest/globals";
import { PROBOT_VARIABLES, readProbotSettings } from "../../src/app/probot-settings.js";
import { readSettings, VARIABLES } from "../../src/app/settings.js";

const example = parseEnv(readFileSync(".env.example", "utf8").replace(/^# (?=[A-Z_]+=)/gm, "")) as Record<
  string,
  string
>;
const pem = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs1", format: "pem" });

test(".env.example has every variable", () => {
  const readBySetupPage = ["GH_ORG", "NO_SMEE_SETUP"];
  const known = [...Object.keys(VARIABLES), ...Object.keys(PROBOT_VARIABLES), ...readBySetupPage];
  expect(Object.keys(example).sort()).toEqual(known.sort());
});

test(".env.example shows the true defaults", () => {
  const machine = { SEALWATCH_PARSER_THREADS: "2", PORT: "3000" };
  expect(readSettings(example)).toEqual(readSettings(machine));
  expect(readProbotSettings(example)).toEqual(readProbotSettings(machine));
});

test.each([
  [{ SEALWATCH_CONCURRENCY: "many" }, "SEALWATCH_CONCURRENCY must be a whole number from 0 to 256."],
  [{ SEALWATCH_CONCURRENCY: "0" }, "SEALWATCH_CONCURRENCY is 0, so no job would ever run. Raise it, or set REDIS_URL."],
  [{ SEALWATCH_SWEEP_SECONDS: "10m" }, "SEALWATCH_SWEEP_SECONDS must be a number of seconds from 0 to 86400."],
  [{ SEALWATCH_CACHE_MB: "-1" }, "SEALWATCH_CACHE_MB must be a whole number from 16 to 65536."],
  [{ REDIS_URL: "user:password@localhost" }, "REDIS_URL must be a URL such as redis://localhost:6379."],
])("%j is refused", (environment, message) => {
  expect(() => readSettings(environment)).toThrow(expect.objectContaining({ name: "SetupError", message }));
});

test.each([
  [{ APP_ID: "Iv1.abc" }, "APP_ID must be a whole number"],
  [{ APP_ID: "1", PRIVATE_KEY: "-----BEGIN RSA PRIVATE KEY-----" }, "private key cannot be read from PRIVATE_KEY."],
  [{ APP_ID: "1", PRIVATE_KEY: String(pem).replace(/\n.*\n/, "\n") }, "private key cannot be read from PRIVATE_KEY."],
  [{ APP_ID: "1", PRIVATE_KEY_PATH: "missing.pem" }, "private key cannot be read from PRIVATE_KEY_PATH."],
  [{ GHE_HOST: "https://github.example.com" }, "GHE_HOST must be a host name such as github.example.com."],
  [{ WEBHOOK_PROXY_URL: "localhost:3000" }, "WEBHOOK_PROXY_URL must be a URL that starts with https:// or http://."],
  [{ PORT: "http" }, "PORT must be a whole number from 0 to 65535."],
  [{ LOG_LEVEL: "verbose" }, "LOG_LEVEL must be one of trace, debug, info, warn, error, fatal, silent."],
])("wrong Probot variables are refused, case %#", (environment, message) => {
  expect(() => readProbotSettings(environment)).toThrow(message);
});

test.each([
  ["as it is", String(pem)],
  ["with \\n for line ends", String(pem).replaceAll("\n", "\\n")],
  ["in the quotes of a generated .env", `"${String(pem).replaceAll("\n", "\\n")}"`],
  ["in single quotes", `'${pem}'\n`],
  ["with CRLF", String(pem).replaceAll("\n", "\r\n")],
  ["in base64", Buffer.from(pem).toString("base64")],
])("the private key may be given %s", (_, key) => {
  const { credentials } = readProbotSettings({ APP_ID: "12", PRIVATE_KEY: key });
  expect({ ...credentials, privateKey: credentials?.privateKey.replaceAll("\r", "") }).toEqual({
    appId: 12,
    privateKey: pem,
  });
});
