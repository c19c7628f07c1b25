import { found, paged } from "../answers.js";
import { archive, git, gitOnIds, history, listTree, refsFrom } from "../git.js";

/** Raw when asked for, and otherwise Base64 in JSON. */
function file({ headers }, bytes) {
  if (headers.accept?.includes("raw")) {
    return { headers: { "content-type": "application/vnd.github.raw; charset=utf-8" }, body: bytes };
  }
  const content = bytes.toString("base64").replace(/.{60}/g, "$&\n");
  return { body: { size: bytes.length, encoding: "base64", content } };
}

export const sourceRoutes = [
  [
    "GET /repos/{owner}/{repo}/compare/{basehead}",
    "contents:read",
    async ({ repository, parameters, query }) => {
      const [base, head] = parameters.basehead.split("...").map((ref) => found(repository.tip(ref)));
      const { fork, files } = found(await repository.compare(base, head));
      const [base_commit] = await history(repository.gitDir, base, { limit: 1 });
      const commits = { base_commit, merge_base_commit: { sha: fork } };
      const html_url = `${repository.url}/compare/${parameters.basehead}`;
      // Later pages hold only more commits.
      if (Number(query.page) > 1) return { body: { ...commits, html_url } };
      repository.demandDiff(files);
      return { body: { ...commits, html_url, files: files.slice(0, 300) } };
    },
  ],
  [
    "GET /repos/{owner}/{repo}/commits",
    "contents:read",
    async (call) => {
      const { repository, query } = call;
      const tip = found(repository.tip(query.sha ?? repository.defaultBranch));
      const commits = await history(repository.gitDir, tip, { path: query.path, until: query.until });
      const withUrl = (commit) => ({ ...commit, html_url: `${repository.url}/commit/${commit.sha}` });
      return paged(call, commits, (page) => page.map(withUrl));
    },
  ],
  [
    "GET /repos/{owner}/{repo}/git/commits/{commit_sha}",
    "contents:read",
    async ({ repository, parameters }) => {
      const sha = found(repository.tip(parameters.commit_sha));
      const tree = await gitOnIds(repository.gitDir, "rev-parse", `${sha}^{tree}`);
      return { body: { sha, tree: { sha: tree.toString().trim() } } };
    },
  ],
  [
    "GET /repos/{owner}/{repo}/git/matching-refs/{ref}",
    "contents:read",
    async ({ repository, parameters }) => {
      const refs = await refsFrom(repository.gitDir, `refs/${parameters.ref}`);
      return { body: refs.map(([ref, sha]) => ({ ref, object: { type: "commit", sha } })) };
    },
  ],
  [
    "GET /repos/{owner}/{repo}/git/trees/{tree_sha}",
    "contents:read",
    async ({ github, repository, parameters, query }) => {
      const { tree_sha } = parameters;
      const id = repository.objects.has(tree_sha) ? tree_sha : found(repository.tip(tree_sha));
      const entries = found(await listTree(repository.gitDir, id, "recursive" in query));
      // Even for a commit that exists, if it has no files.
      found(entries.length > 0);
      for (const { sha } of entries) repository.objects.add(sha);
      const tree = entries.slice(0, github.maxTreeEntries);
      return { body: { sha: id, tree, truncated: tree.length < entries.length } };
    },
  ],
  [
    "GET /repos/{owner}/{repo}/git/blobs/{file_sha}",
    "contents:read",
    async (call) => {
      const { repository, parameters } = call;
      const ask = repository.objects.has(parameters.file_sha) ? gitOnIds : git;
      return file(call, found(await ask(repository.gitDir, "cat-file", "blob", parameters.file_sha)));
    },
  ],
  [
    "GET /repos/{owner}/{repo}/contents/{path}",
    "contents:read",
    async (call) => {
      const { repository, parameters, query } = call;
      const sha = found(repository.tip(query.ref ?? repository.defaultBranch));
      return file(call, found(await gitOnIds(repository.gitDir, "cat-file", "blob", `${sha}:${parameters.path}`)));
    },
  ],
  [
    "GET /repos/{owner}/{repo}/tarball/{ref}",
    "contents:read",
    ({ github, repository, parameters }) => {
      const sha = found(repository.tip(parameters.ref));
      const location = `${github.url}/codeload/${repository.fullName}/${sha}?token=${github.downloadToken}`;
      return { status: 302, headers: { location } };
    },
  ],
  [
    "GET /codeload/{owner}/{repo}/{sha}",
    "anyone",
    ({ github, repository, parameters: { sha }, query }) => {
      found(query.token === github.downloadToken);
      const body = archive(repository.gitDir, sha, `${repository.owner}-${repository.name}-${sha.slice(0, 7)}`);
      return { headers: { "content-type": "application/x-gzip" }, body };
    },
  ],
];
