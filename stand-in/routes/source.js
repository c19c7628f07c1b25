import { found } from "../answers.js";
import { archive, git, gitOnIds, listTree } from "../git.js";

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
    async ({ repository, parameters }) => {
      const [base, head] = parameters.basehead.split("...").map((ref) => found(repository.tip(ref)));
      const { fork, files } = found(await repository.compare(base, head));
      const commits = { base_commit: { sha: base }, merge_base_commit: { sha: fork } };
      const html_url = `${repository.url}/compare/${parameters.basehead}`;
      return { body: { ...commits, html_url, files: files.slice(0, 300) } };
    },
  ],
  [
    "GET /repos/{owner}/{repo}/git/trees/{tree_sha}",
    "contents:read",
    async ({ github, repository, parameters, query }) => {
      const { tree_sha } = parameters;
      const id = repository.objects.has(tree_sha) ? tree_sha : found(repository.tip(tree_sha));
      const entries = found(await listTree(repository.gitDir, id, "recursive" in query));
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
