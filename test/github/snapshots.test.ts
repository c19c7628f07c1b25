/** The snapshots that the engine gets from GitHub, and what reading them costs. */
import { afterAll, afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { createClient } from "../../src/github/client/index.js";
import { compareCommits } from "../../src/github/range.js";
import { createBlobCaches } from "../../src/github/source/cache.js";
import { LIMITS } from "../../src/github/source/limits.js";
import { listCommits, openTrees } from "../../src/github/source/trees.js";
import { startStandIn } from "../../stand-in/index.js";

let github;
const limits = { ...LIMITS };
beforeAll(async () => void (github = await startStandIn()));
afterEach(() => {
  Object.assign(LIMITS, limits);
  github.faults.length = 0;
  github.maxTreeEntries = 100_000;
});
afterAll(() => github.close());

const many = (count, path, text = "") =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [path.replace("#", n), `${path} ${n}\n${text}`]));
const java = many(40, "src/C#.java");
const others = many(40, "web/#.ts");
const sent = (pattern) => github.requests.filter(({ path }) => pattern.test(path)).length;

/** Each call of the returned function is one run, and they share a cache. */
function pullOf(files, change, gain?) {
  const repository = github.addRepository({ files });
  const pull = repository.openPull({ files: change });
  if (gain) repository.commit("main", gain);
  const client = createClient({ baseUrl: github.apiUrl, token: github.installationToken() });
  const remote = { github: client, owner: "acme", repo: repository.name, blobs: createBlobCaches(2 ** 26)("") };
  return async (push?, failures?) => {
    if (push) pull.push(push);
    github.requests.length = 0;
    const range = await compareCommits(remote, repository.tip("main"), pull.headSha);
    return openTrees({ ...remote, failures }, range, await listCommits(remote, range));
  };
}

async function read(snapshot, pattern, purpose = "search") {
  const texts = {};
  const paths = [...snapshot.files.keys()].filter((path) => pattern.test(path));
  for await (const { path, bytes, refusal } of snapshot.read(paths, purpose)) {
    texts[path] = bytes ? Buffer.from(bytes).toString("latin1") : { refusal };
  }
  expect(Object.keys(texts).sort()).toEqual(paths.sort());
  return texts;
}

describe("other files", () => {
  test("are listed, unless their paths rule out a list", async () => {
    const files = { "A.java": "", "a.sql": "", "logo.png": "", "web/node_modules/b.js": "", link: { link: "a.sql" } };
    const { head } = await pullOf(files, { "A.java": "a" })();
    expect([...head.files.keys()]).toEqual(["A.java", "a.sql"]);
    expect(sent(/blobs|tarball/)).toBe(0);
  });

  test("come with the archive that the sources came in, and the next push fetches none", async () => {
    const run = pullOf({ ...java, ...others }, many(30, "web/#.ts", "more\n"));
    const { base, head } = await run();
    await read(head, /java$/);
    expect(await read(head, /ts$/)).toEqual({ ...others, ...many(30, "web/#.ts", "more\n") });
    expect(await read(base, /ts$/)).toEqual(others);
    expect([sent(/tarball/), sent(/blobs/)]).toEqual([1, 0]);

    const next = await run({ "web/39.ts": "changed", "web/new.ts": "new\n" });
    expect(await read(next.head, /./)).toMatchObject({ "web/39.ts": "changed", "web/new.ts": "new\n" });
    expect(sent(/blobs|tarball/)).toBe(0);
  });

  test("that the archive drops or rewrites come in a batch, and the next push fetches none", async () => {
    const odd = { "id.txt": "$Format:%H$", "web/latin.txt": Buffer.from("\xe9", "latin1") };
    const attributes = { ".gitattributes": "web/* export-ignore\nid.txt export-subst\n" };
    const run = pullOf({ ...java, ...others, ...odd, ...attributes }, { "src/C0.java": "changed" });
    const all = { ...others, "id.txt": "$Format:%H$", "web/latin.txt": "\xe9" };
    expect(await read((await run()).head, /ts$|txt$/)).toEqual(all);
    expect([sent(/tarball/), sent(/graphql/), sent(/blobs/)]).toEqual([1, 1, 1]);
    expect(await read((await run({ "src/C0.java": "again" })).head, /ts$|txt$/)).toEqual(all);
    expect(sent(/blobs|tarball|graphql/)).toBe(0);
  });

  test("that the archive drops are missed past the budget, and the next run goes on with them", async () => {
    LIMITS.otherBlobRequests = 2;
    const run = pullOf({ ...many(450, "web/#.ts"), ".gitattributes": "web export-ignore\n" }, { "A.java": "" });
    for (const costs of [
      [1, 2, 50],
      [0, 1, 0],
    ]) {
      const { head, missed } = await run();
      await read(head, /ts$/);
      expect([sent(/tarball/), sent(/graphql|blobs/), missed.size]).toEqual(costs);
    }
  });

  test("cost a bounded number of requests when there is no archive, and fail nothing", async () => {
    const { head, missed } = await pullOf(many(400, "web/#.ts"), { "A.java": "" })();
    github.fault(/tarball/, { status: 404 });
    github.fault(/blobs/, { status: 502 });
    const texts = Object.values(await read(head, /ts$/));
    expect([sent(/blobs/), texts.filter((text) => typeof text === "string").length]).toEqual([20, 19]);
    expect([missed.size, new Set(missed.values())]).toEqual([381, new Set(["not-answered"])]);
  });

  test("are withheld past the size for one file, and past the size for all, the largest first", async () => {
    LIMITS.otherBytes = 2500;
    const sized = { huge: "x".repeat(2 ** 20 + 1), large: "x".repeat(2000), small: "x".repeat(1000) };
    expect(await read((await pullOf(sized, { "A.java": "" })()).head, /huge|large|small/)).toEqual({
      huge: { refusal: "it is larger than 1 MB" },
      large: { refusal: expect.stringContaining("smaller files") },
      small: sized.small,
    });
  });

  test("that both branches changed are merged only when they are read, and withheld if they conflict", async () => {
    const edit = (clean, clash) => ({ "clean.sql": clean, "clash.sql": clash });
    const trees = await pullOf(edit("a\nb\nc\n", "a\n"), edit("A\nb\nc\n", "b\n"), edit("a\nb\nC\n", "c\n"))();
    expect([trees.conflicts, sent(/blobs|tarball/)]).toEqual([[], 0]);
    expect(await read(trees.head, /sql$/)).toEqual(edit("A\nb\nC\n", { refusal: expect.stringContaining("both") }));
    expect(await read(trees.base, /sql$/)).toEqual(edit("a\nb\nC\n", "c\n"));
  });
});

describe("sources", () => {
  test.each([
    [18, 0, 18],
    [35, 1, 0],
  ])("both versions of %d changed files take %d archives and %d single fetches", async (count, ...cost) => {
    const { base, head } = await pullOf(java, many(count, "src/C#.java", "more\n"))();
    const changed = { test: (path) => base.files.get(path) !== head.files.get(path) };
    const [before] = await Promise.all([read(base, changed, "changed"), read(head, changed, "changed")]);
    expect(before).toEqual(many(count, "src/C#.java"));
    expect([sent(/tarball/), sent(/blobs/)]).toEqual(cost);
  });

  test.each([
    ["CRLF", "a\r\nb\r\n", "a\r\nc\r\n", 1],
    ["no last line end", "a\nb", "a\nc\n", 1],
    ["Latin-1, which a patch garbles", "a\n\xe9\n", "a\n\xe8\n", 2],
  ])("the older version of a file with %s is exact", async (_, before, after, fetches) => {
    const file = (text) => ({ "A.java": Buffer.from(text, "latin1") });
    const { base } = await pullOf(file(before), file(after))();
    expect([await read(base, /./, "changed"), sent(/blobs/)]).toEqual([{ "A.java": before }, fetches]);
  });

  test.each([
    ["eol=crlf", "a\nb\n", 0],
    ["eol=crlf", "\xe9\n\r", 0],
    ["ident", "$Id$ and $Id$\r\n", 0],
    ["eol=crlf ident", "$Id$\n$&\n", 0],
    ["text=auto eol=crlf ident", "$Id$\r\nkept as it is\n", 0],
    ["text eol=crlf", "mixed\r\nline ends\n", 1],
    ["ident", "$Id: 0123abc $", 1],
    ["working-tree-encoding=UTF-16LE", "a\n", 1],
  ])("with `%s`, %j is exact after %d single fetches", async (attributes, text, fetches) => {
    const files = { ...java, "A.java": Buffer.from(text, "latin1"), ".gitattributes": `A.java ${attributes}\n` };
    const { head } = await pullOf(files, { "a.txt": "" })();
    expect([(await read(head, /java$/))["A.java"], sent(/blobs/)]).toEqual([text, fetches]);
  });

  test.each(["* text eol=crlf", "src export-ignore"])("2,100 files with `%s` take few requests", async (attributes) => {
    const files = many(2100, "src/C#.java");
    const { head } = await pullOf({ ...files, ".gitattributes": `${attributes}\n` }, { "a.txt": "" })();
    expect(await read(head, /java$/)).toEqual(files);
    expect(sent(/blobs|tarball|graphql/)).toBeLessThanOrEqual(12);
  });

  test("hundreds that the archive drops wait for GraphQL, and come one by one if it keeps failing", async () => {
    const files = many(301, "src/C#.java");
    const run = pullOf({ ...files, ".gitattributes": "src export-ignore\n" }, { "a.txt": "" });
    github.fault(/graphql/, { status: 502, times: Infinity });
    await expect(read((await run(undefined, 0)).head, /java$/)).rejects.toMatchObject({ status: 502 });
    expect(sent(/blobs/)).toBe(0);
    expect(await read((await run(undefined, 4)).head, /java$/)).toEqual(files);
  });

  test("a lookup of many files takes the archive", async () => {
    const { head } = await pullOf(java, { "a.txt": "" })();
    expect(await read(head, /java$/, "lookup")).toEqual(java);
    expect([sent(/tarball/), sent(/blobs/)]).toEqual([1, 0]);
  });

  test("a lookup from inside a search shares its download", async () => {
    const poms = many(30, "z#/pom.xml");
    const { head } = await pullOf({ ...java, ...poms }, { "a.txt": "" })();
    const searched = [];
    for await (const { path } of head.read(Object.keys(java), "search")) {
      if (searched.push(path) === 1) expect(await read(head, /xml$/, "lookup")).toEqual(poms);
    }
    expect(searched.sort()).toEqual(Object.keys(java).sort());
    expect([sent(/tarball/), sent(/blobs/)]).toEqual([1, 0]);
  });

  test("a blob that does not match its id is an error, and is not kept", async () => {
    const run = pullOf(java, { "A.java": "" });
    github.fault(/blobs/, { status: 200, body: { encoding: "base64", content: btoa("class Other {}") } });
    await expect(read((await run()).head, /C0/, "lookup")).rejects.toThrow("cut short or malformed");
    expect(await read((await run()).head, /C0/, "lookup")).toEqual(many(1, "src/C#.java"));
  });
});

describe("each limit holds exactly, and is named when it is passed", () => {
  test("on sources, which other files do not count towards", async () => {
    LIMITS.sourceFiles = 40;
    const run = pullOf({ ...java, ...others }, { "src/C0.java": "" });
    expect((await run()).head.files.size).toBe(80);
    await expect(run({ "A.java": "" })).rejects.toThrow("more than the limit of 40 source files");
  });

  test("on requests for a truncated tree", async () => {
    github.maxTreeEntries = 10;
    // The root takes two, and each folder one.
    LIMITS.treeRequests = 8;
    const run = pullOf(many(6, "p#/C.java"), { "p0/C.java": "" });
    expect((await run()).head.files.size).toBe(6);
    await expect(run({ "p6/C.java": "" })).rejects.toThrow("more than the limit of 8 requests");
    expect(sent(/trees/)).toBe(8);
  });

  test("on single fetches", async () => {
    const open = () => pullOf({ ...java, ".gitattributes": "src export-ignore\n" }, { "a.txt": "" })();
    github.fault(/graphql/, { status: 403, times: Infinity });
    // One is for the batch that is refused.
    LIMITS.blobRequests = 41;
    expect(await read((await open()).head, /java$/)).toEqual(java);
    LIMITS.blobRequests = 40;
    await expect(read((await open()).head, /java$/)).rejects.toThrow(/limit of 40 files.*export-ignore/);
    expect(sent(/blobs/)).toBe(0);
  });
});

test("a push drops from the cache what only the previous head had", () => {
  const cache = createBlobCaches(2 ** 20)("");
  const commit = (sha, files) => ({ sha, files: new Map(Object.entries(files)), withheld: new Map() });
  const base = commit("base", { A: "a", B: "b", C: "c" });
  const heads = [commit("first", { A: "a1", B: "b1", C: "c" }), commit("second", { A: "a2", B: "b1", C: "c2" })];
  const ids = ["a", "a1", "a2", "b", "b1", "c", "c2"];
  for (const id of ids) {
    cache.keepBlob(id, new Uint8Array(1));
    for (const what of ["digest", "model"]) cache.derived.set(`${id} ${what}`, {}, 1);
  }
  for (const head of heads) {
    cache.keepCommit(head);
    cache.replaceHead("shop#1", { fork: base, base, head });
  }
  expect(ids.filter((id) => !cache.blob(id))).toEqual(["a1"]);
  expect(ids.filter((id) => !cache.derived.get(`${id} digest`))).toEqual(["a1"]);
  expect(heads.map(({ sha }) => cache.commit(sha)?.sha)).toEqual([undefined, "second"]);
});
