import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { spawn } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { packagesLoadedBy } from "../cli/loaded.js";
import { environment, execute, shop } from "../cli/sealwatch.js";
import { makeRepository, removeTemporaryFolders, temporaryFolder } from "../support/repository.js";
import { copyProject, INSTALL_MILLISECONDS } from "./project.js";

afterAll(removeTemporaryFolders, INSTALL_MILLISECONDS);

async function succeed(cwd, ...command) {
  const { status, stdout, stderr } = await execute(cwd, command);
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

function gitUrl() {
  const copy = makeRepository();
  copyProject(copy.path);
  copy.commit();
  return `git+file://${copy.path}`;
}

async function tarball() {
  const [copy, destination] = [copyProject(), temporaryFolder()];
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
  await succeed(copy, "npm", "pack", "--pack-destination", destination);
  return join(destination, readdirSync(destination)[0]!);
}

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

describe.each([
  ["npm pack", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (_, source) => {
  let project;
  let command;

  beforeAll(async () => {
    project = temporaryFolder();
    command = join(project, "node_modules/.bin/sealwatch");
    writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
    await succeed(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", await source());
  }, INSTALL_MILLISECONDS);

  test("runs diff", async () => {
    const { status, stdout } = await execute(shop().path, [command, "diff"]);
    expect(status).toBe(1);
    expect(stdout).toContain("--> shop/Postage.java:5");
  });

  test("runs serve, and stops on SIGTERM", async () => {
    const github = createServer((_, response) => response.setHeader("content-type", "application/json").end("[]"));
    const probe = createServer();
    const [githubPort, port] = [await listening(github), await listening(probe)];
    await once(probe.close(), "close");
    const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    const env = {
      ...environment,
      NODE_ENV: "production",
      APP_ID: "1",
      PRIVATE_KEY: String(privateKey.export({ type: "pkcs1", format: "pem" })),
      WEBHOOK_SECRET: "a secret for this test",
      GHE_HOST: `127.0.0.1:${githubPort}`,
      GHE_PROTOCOL: "http",
      HOST: "127.0.0.1",
      PORT: String(port),
      REDIS_URL: "",
      WEBHOOK_PROXY_URL: "",
    };
    const server = spawn(command, ["serve"], { cwd: project, env, stdio: ["ignore", "ignore", "inherit"] });
    const exit = once(server, "exit");
    try {
      let health;
      while (!health && server.exitCode === null) {
        health = await fetch(`http://127.0.0.1:${port}/healthz`).catch(() => pause(100));
      }
      expect(health?.status).toBe(200);
    } finally {
      server.kill("SIGTERM");
      await exit;
      github.close();
    }
    expect(server.exitCode).toBe(0);
  });

  test("exports the engine with its types, and the app function", async () => {
    writeFileSync(
      join(project, "use.ts"),
      `import app, { baseSnapshot, defaultConfig, diff, isShown, openRepository, workTreeSnapshot } from "sealwatch";
      import type { Backlog, Evidence, ListSummary, Result } from "sealwatch";
      const repository = await openRepository(${JSON.stringify(shop().path)});
      const result: Result = await diff(await baseSnapshot(repository), await workTreeSnapshot(repository));
      // @ts-expect-error The types are real.
      result.verdict;
      const finding = result.findings[0]!;
      const typed: [Evidence[], ListSummary | undefined, Backlog["findings"]] = [finding.evidence, finding.list, [finding]];
      console.log(typeof app, finding.rule, isShown(finding, defaultConfig));`,
    );
    const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2023"];
    await succeed(project, process.execPath, resolve("node_modules/typescript/bin/tsc"), ...flags, "use.ts");
    expect(await succeed(project, process.execPath, "use.js")).toBe("function swallowed-case true\n");
  });

  test("loads no parser and no server on import, and ships what the docs point to", async () => {
    const loaded = await packagesLoadedBy(project, ["--input-type=module", "--eval", 'import "sealwatch"']);
    expect(loaded).toContain("sealwatch");
    expect(loaded).not.toContain("java-parser");
    expect(loaded).not.toContain("probot");
    const files = ["app.yml", ".env.example", "docs/sealwatch.schema.json", "LICENSE"];
    expect(files.filter((file) => !existsSync(join(project, "node_modules/sealwatch", file)))).toEqual([]);
  });
});
