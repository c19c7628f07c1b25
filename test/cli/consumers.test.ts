import { join } from "node:path";
import { afterAll, expect, test } from "@jest/globals";
import { makeRepository, removeTemporaryFolders, repositoryAt, temporaryFolder } from "../support/repository.js";
import { addPallet, parcel, sealwatch, switching } from "./sealwatch.js";

afterAll(removeTemporaryFolders);

const inBilling = (source) => source.replace("package shop;\n", "package billing; import shop.Parcel;\n");
const FILES = {
  "billing/Invoice.java": inBilling(switching("Invoice")),
  "billing/Tax.java": inBilling(switching("Tax", "default -> 0;")),
};

function consumer(name, files = FILES) {
  const repository = repositoryAt(join(temporaryFolder(), name));
  repository.write(files);
  repository.git("init", "--quiet");
  repository.commits.push(repository.commit());
  return repository;
}

const library = makeRepository({ "shop/Parcel.java": parcel(), ".github/sealwatch.yml": "fail-on: notice" }, addPallet);
const [v1, v2] = library.commits;
const billing = consumer("billing");
const run = (...args) => sealwatch(library.path, args);
const upgrade = (...args) => run("diff", "--base", v1, "--head", v2, ...args);

test("diff says what an upgrade does to a consumer, and passes whatever `fail-on` says", async () => {
  const web = consumer("web", { "Main.java": "class Main {}" });
  const { status, stdout } = await upgrade("--consumer", billing.path, "--consumer", web.path);
  expect(status).toBe(0);
  expect(stdout).toMatchSnapshot();
});

test("JSON gives each finding its repository, from the consumer's HEAD and not its work tree", async () => {
  const edited = consumer("billing");
  edited.write({ "billing/Tax.java": null });
  // As in a hook, where git names the repository for every command.
  const args = ["diff", "--base", v1, "--head", v2, "--consumer", edited.path, "--format", "json"];
  const { stdout } = await sealwatch(library.path, args, { GIT_DIR: join(library.path, ".git") });
  expect(JSON.parse(stdout)).toMatchObject({
    complete: true,
    findings: [
      { repository: "billing", path: "billing/Invoice.java", line: 5, level: "notice", levelAtHome: "error" },
      { repository: "billing", path: "billing/Tax.java", line: 5, level: "notice", levelAtHome: "warning" },
    ],
    consumers: [{ repository: "billing", head: edited.commits[0], complete: true }],
  });
});

test("SARIF and annotations leave consumers out", async () => {
  const sarif = await upgrade("--consumer", billing.path, "--format", "sarif");
  expect(JSON.parse(sarif.stdout).runs[0].results).toEqual([]);
  const { stdout } = await upgrade("--consumer", billing.path, "--format", "github");
  expect(stdout).not.toMatch(/^::/m);
  expect(stdout).toContain("2 notices in a consumer");
});

test("a path that is no other repository gives a note, and the verdict stands", async () => {
  const plain = temporaryFolder();
  const paths = ["../nowhere", plain, "shop", makeRepository().path];
  const { status, stdout } = await upgrade(...paths.flatMap((path) => ["--consumer", path]), "--format", "json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout).notes).toEqual([
    "The consumer `../nowhere` was not read. There is no such folder, and `--consumer` takes the path of a clone.",
    `The consumer \`${plain}\` was not read. ${plain} is not in a git repository.`,
    "The consumer `shop` was not read. It is in this repository, and `--consumer` takes another.",
    expect.stringContaining("There is no commit `HEAD`"),
  ]);
});

test("a folder counts once, and two of one name go by their paths", async () => {
  const twin = consumer("billing");
  const paths = [billing.path, twin.path, `${billing.path}/.`];
  const { stdout } = await upgrade(...paths.flatMap((path) => ["--consumer", path]), "--format", "json");
  expect(JSON.parse(stdout).consumers.map(({ repository }) => repository)).toEqual([paths[2], twin.path]);
});

test("a folder inside a repository stands for that repository, and for no other", async () => {
  const bare = join(billing.path, "mirror.git");
  billing.git("clone", "--quiet", "--bare", ".", bare);
  const paths = [join(billing.path, "billing"), join(billing.path, ".git"), bare, ".git"];
  const { stdout } = await upgrade(...paths.flatMap((path) => ["--consumer", path]), "--format", "json");
  expect(JSON.parse(stdout).consumers).toMatchObject([
    { repository: "billing", complete: true },
    { repository: "mirror.git", complete: true },
    { repository: ".git", head: null },
  ]);
});

test("more than 20 are refused", async () => {
  const { status, stderr } = await upgrade(...Array.from({ length: 21 }, (_, at) => `--consumer=../app-${at}`));
  expect([status, stderr]).toEqual([2, "sealwatch: `--consumer` names 21 repositories, and the limit is 20.\n"]);
});

test.each(["text", "markdown", "json"])("impact takes consumers, as %s", async (format) => {
  const flags = ["--consumer", billing.path, "--consumer", "../nowhere", "--format", format];
  const [forecast, backlog] = [
    await run("impact", "Parcel", "--head", v1, ...flags),
    await run("impact", "Pallet", ...flags),
  ];
  expect([forecast.status, backlog.status]).toEqual([0, 0]);
  if (format !== "json") return expect(`${forecast.stdout}\n${backlog.stdout}`).toMatchSnapshot();
  const first = { repository: "billing", path: "billing/Invoice.java", level: "notice", levelAtHome: "error" };
  const consumers = [{ complete: true }, { repository: "../nowhere", head: null, complete: false }];
  expect(JSON.parse(forecast.stdout)).toMatchObject({ complete: true, sites: [first, {}], consumers });
  expect(JSON.parse(backlog.stdout)).toMatchObject({ complete: true, findings: [first, {}], consumers });
});
