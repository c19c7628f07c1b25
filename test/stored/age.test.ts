/** The test of age, from the library's option, from git and from GitHub. */
import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, jest, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff } from "../../src/analysis/index.js";
import { commitSnapshot, olderSnapshot, openRepository } from "../../src/git/index.js";
import { createClient } from "../../src/github/client/index.js";
import { judge } from "../../src/github/judge.js";
import { compareCommits } from "../../src/github/range.js";
import { startStandIn } from "../../stand-in/index.js";
import { violations } from "../../stand-in/openapi.js";
import { snapshotOf } from "../engine/snapshots.js";
import { cloneRepository, gitEnvironment, makeRepository, removeTemporaryFolders } from "../support/repository.js";
import { BY_NAME, daysAgo, READING, reading, SWELL, swell } from "./sample.js";

afterAll(removeTemporaryFolders);

const verdicts = ({ findings }) => findings.map(({ likely }) => (likely ? "shown" : "quiet")).join();

describe("the option `older`", () => {
  const compare = (after, older, fields = BY_NAME) => {
    const [base, head] = ["CALM, ROUGH, HIGH", after].map((it) =>
      snapshotOf({ [READING]: reading(fields), [SWELL]: swell(it) }),
    );
    return diff(base, head, { older });
  };

  test.each([
    ["has the constant", { [SWELL]: swell("CALM, HIGH") }, "shown"],
    ["lacks the constant", { [SWELL]: swell("CALM, ROUGH") }, "quiet"],
    ["lacks the enum", { "Cloth.java": "enum Cloth { SMOOTH, HIGH }" }, "quiet"],
    ["has the enum elsewhere", { "Old.java": "class Old { enum Swell { HIGH } }" }, "shown"],
    ["has the enum under another name", { "Sea.java": swell("CALM, HIGH", "Sea") }, "shown"],
    ["cannot be parsed", { [SWELL]: "enum Swell {" }, "shown"],
  ])("when it %s", async (_, files, verdict) => {
    expect(verdicts(await compare("CALM, ROUGH", snapshotOf(files)))).toBe(verdict);
  });

  test("one old constant is enough, and is the one that the evidence tells of", async () => {
    const { findings } = await compare("CALM", snapshotOf({ [SWELL]: swell("CALM, HIGH") }));
    expect(findings).toMatchObject([{ likely: true, missing: ["ROUGH", "HIGH"] }]);
    expect(findings[0].evidence[0].text).toContain("A row with `HIGH`");
  });

  test("a change that puts the ordinals back is quiet", async () => {
    const { findings } = await compare(
      "CALM, HIGH, ROUGH",
      snapshotOf({ [SWELL]: swell("CALM, HIGH") }),
      "Swell swell;",
    );
    expect(findings).toMatchObject([{ likely: false }]);
    expect(findings[0].evidence[0]).toEqual({ kind: "young", text: expect.stringContaining("restores the ordinals") });
  });

  test("a new name does not make an ordinal young", async () => {
    const older = snapshotOf({ [SWELL]: swell("CALM, ROUGH, TALL") });
    expect(verdicts(await compare("CALM, ROUGH, WILD, HIGH", older, "Swell swell;"))).toBe("shown");
  });

  test("is asked for only when there is a finding, and may fail", async () => {
    const older = jest.fn(() => Promise.reject(new Error("offline")));
    expect(verdicts(await compare("HIGH, ROUGH, CALM", older))).toBe("");
    expect(older).not.toHaveBeenCalled();
    expect(await compare("CALM", older)).toMatchObject({ complete: true, findings: [{ likely: true }] });
    expect(older.mock.calls).toEqual([[[SWELL]]]);
  });
});

describe("git", () => {
  function gitAt(days, { path }, ...args) {
    execFileSync("git", args, { cwd: path, env: { ...gitEnvironment, GIT_COMMITTER_DATE: daysAgo(days) } });
  }
  function commitAt(days, repository, files) {
    repository.write(files);
    repository.git("add", "--all");
    gitAt(days, repository, "commit", "--quiet", "--allow-empty", "--message", "Change");
  }
  /** `HIGH` is added on a branch, which is merged later. The last commit removes it. */
  function history(written, merged) {
    const repository = makeRepository();
    commitAt(100, repository, { [READING]: reading(BY_NAME), [SWELL]: swell("CALM") });
    repository.git("checkout", "--quiet", "-b", "feature");
    commitAt(written, repository, { [SWELL]: swell("CALM, HIGH") });
    repository.git("checkout", "--quiet", "main");
    gitAt(merged, repository, "merge", "--quiet", "--no-ff", "--no-edit", "feature");
    commitAt(0, repository, {});
    commitAt(-200, repository, { [SWELL]: swell("CALM") });
    return repository;
  }
  async function verdictIn({ path }) {
    const repository = await openRepository(path);
    const [base, head] = await Promise.all(["HEAD^", "HEAD"].map((ref) => commitSnapshot(repository, ref)));
    return verdicts(await diff(base, head, { older: () => olderSnapshot(repository, base.id) }));
  }

  test("counts from the day on which a constant reached the branch to the day of the base", async () => {
    expect(await verdictIn(history(40, 30))).toBe("shown");
    expect(await verdictIn(history(40, 29))).toBe("quiet");
  });

  test("a shallow clone gets the notice", async () => {
    expect(await verdictIn(cloneRepository(history(10, 5), "--depth=2"))).toBe("shown");
  });
});

describe("GitHub", () => {
  const SKY = SWELL.replace("Swell", "Sky");
  const ENTITY = { [READING]: reading(`${BY_NAME} @Enumerated(EnumType.STRING) Sky sky;`) };
  let github;
  beforeAll(async () => void (github = await startStandIn()));
  afterAll(() => github.close());

  /** `commits` are the files of the base branch, by how many days ago they came. */
  async function judged(commits, change) {
    const repository = github.addRepository({});
    for (const [days, files] of [...commits, [0, { "a.txt": "a" }]])
      repository.commit("main", files, { date: daysAgo(days) });
    const pull = repository.openPull({ files: change });
    const client = createClient({ baseUrl: github.apiUrl, token: github.installationToken() });
    const remote = { github: client, owner: "acme", repo: repository.name };
    const range = await compareCommits(remote, repository.tip("main"), pull.headSha);
    github.requests.length = 0;
    const { result } = await judge(remote, { range, config: defaultConfig });
    expect(violations(github.requests)).toEqual([]);
    const aboutAge = ({ path }) => /\/commits\b|\/compare\/|\/contents\/.*\.java/.test(path);
    return [verdicts(result), github.requests.filter(aboutAge).length];
  }
  const [calm, high] = [{ [SWELL]: swell("CALM") }, { [SWELL]: swell("CALM, HIGH") }];
  const elsewhere = "lib/sea/Swell.java";

  test.each([
    [
      "an old constant",
      [
        [90, ENTITY],
        [30, high],
      ],
      ["shown", 2],
    ],
    [
      "a young constant",
      [
        [90, { ...ENTITY, ...calm }],
        [29, high],
      ],
      ["quiet", 2],
    ],
    [
      "a young enum",
      [
        [90, ENTITY],
        [5, high],
      ],
      ["quiet", 2],
    ],
    [
      "an enum that was just moved",
      [
        [90, { ...ENTITY, [elsewhere]: high[SWELL] }],
        [5, { [elsewhere]: null, ...high }],
      ],
      ["shown", 2],
    ],
    [
      "an enum that was just taken out of a class",
      [
        [90, { ...ENTITY, "lib/sea/Sea.java": "class Sea {\n  enum Swell { CALM, HIGH }\n}\n" }],
        [5, { "lib/sea/Sea.java": "class Sea {\n}\n", ...high }],
      ],
      ["shown", 2],
    ],
    ["a young repository", [[5, { ...ENTITY, ...high }]], ["shown", 1]],
  ])("%s", async (_, commits, expected) => {
    expect(await judged(commits, calm)).toEqual(expected);
  });

  test("two enums take two requests together", async () => {
    const commits = [
      [90, { ...ENTITY, ...calm, [SKY]: swell("CLEAR, FOGGY", "Sky") }],
      [5, { ...high, [SKY]: swell("CLEAR, FOGGY, GREY", "Sky") }],
    ];
    expect(await judged(commits, { ...calm, [SKY]: swell("CLEAR, GREY", "Sky") })).toEqual(["shown,quiet", 2]);
  });

  test("a change without a finding takes none", async () => {
    expect(await judged([[90, { ...ENTITY, ...high }]], { [SWELL]: swell("HIGH, CALM") })).toEqual(["", 0]);
  });
});
