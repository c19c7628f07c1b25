import { Refusal } from "./answers.js";
import { changedFiles, commit, mergeBase, resolve } from "./git.js";

/** A real git repository, and what GitHub keeps beside it. */
export class Repository {
  pulls = [];
  /** The oldest first. Each has its `annotations` and `actions`. */
  checkRuns = [];
  /** Login to `admin`, `write` or `read`. */
  collaborators = { maintainer: "write" };
  private = true;
  deleted = false;
  /** GitHub gives up on a diff of more files. */
  maxDiffFiles = Infinity;
  /** The ids that its tree listings have named. */
  objects = new Set();
  #commits = new Set();
  #diffs = new Map();

  constructor(github, fields) {
    Object.assign(this, { github, id: github.nextId(), ...fields });
  }

  get fullName() {
    return `${this.owner}/${this.name}`;
  }

  get url() {
    return `${this.github.webUrl}/${this.fullName}`;
  }

  tip(ref) {
    const sha = this.#commits.has(ref) ? ref : resolve(this.gitDir, ref);
    if (sha) this.#commits.add(sha);
    return sha;
  }

  /** Commits on the branch's tip, or forks it from the default branch. With `from`, this is a force push. */
  commit(branch, files, { from, date } = {}) {
    const parent = from ? this.tip(from) : (this.tip(branch) ?? this.tip(this.defaultBranch));
    commit(this.gitDir, branch, parent, files, date);
    for (const pull of this.pulls) if (pull.head === branch) pull.updatedAt = new Date();
    return this.tip(branch);
  }

  /** `head` is a branch. Given `files`, they are committed to it first. A fork's commits live here too, as on GitHub. */
  openPull({ head = `change-${this.pulls.length + 1}`, base = this.defaultBranch, files, ...flags } = {}) {
    if (files) this.commit(head, files, { from: this.tip(head) ? head : base });
    const pull = new Pull(this, { number: this.pulls.length + 1, head, base, ...flags });
    this.pulls.push(pull);
    return pull;
  }

  /** Puts a pull request in the merge queue, behind the entry `ahead`. The entry's commit holds `files`. */
  enqueue(pull, files, ahead) {
    const baseSha = ahead?.headSha ?? this.tip(pull.base);
    const branch = `gh-readonly-queue/${pull.base}/pr-${pull.number}-${baseSha}`;
    return { number: pull.number, baseSha, headSha: this.commit(branch, files, { from: baseSha }) };
  }

  /** The check run that gates every pull request and queue entry with this head. */
  checkOn(sha) {
    return this.checkRuns.findLast((run) => run.head_sha === sha);
  }

  demandDiff(files) {
    if (files.length <= this.maxDiffFiles) return files;
    throw new Refusal(422, "Server Error: Sorry, this diff is taking too long to generate.");
  }

  /** What `head` changes since its merge base with `base`. Both are commit ids. */
  compare(base, head) {
    const key = `${base}...${head}`;
    const compute = async () => {
      const fork = await mergeBase(this.gitDir, base, head);
      return fork && { fork, files: await changedFiles(this.gitDir, fork, head) };
    };
    if (!this.#diffs.has(key)) this.#diffs.set(key, compute());
    return this.#diffs.get(key);
  }

  toJSON() {
    const { id, name, owner, fullName, url, defaultBranch } = this;
    return {
      id,
      name,
      full_name: fullName,
      private: this.private,
      owner: { login: owner },
      html_url: url,
      default_branch: defaultBranch,
    };
  }
}

export class Pull {
  state = "open";
  draft = false;
  locked = false;
  fork = false;
  /** The description. */
  body = null;
  reviews = [];
  comments = [];
  updatedAt = new Date();
  /** What the next reads of it give instead of the truth: an earlier `toJSON()`, or null for a 404. */
  staleReads = [];

  constructor(repository, fields) {
    Object.assign(this, { repository, ...fields });
    // GitHub's `base.sha` does not follow the branch.
    this.baseSha = repository.tip(this.base);
  }

  get headSha() {
    return this.repository.tip(this.head);
  }

  /** The check runs on today's head, the oldest first. */
  get checkRuns() {
    const { headSha } = this;
    return this.repository.checkRuns.filter((run) => run.head_sha === headSha);
  }

  /** The one that gates the merge. */
  get check() {
    return this.checkRuns.at(-1);
  }

  push(files, options) {
    return this.repository.commit(this.head, files, options);
  }

  read() {
    return this.staleReads.length > 0 ? this.staleReads.shift() : this;
  }

  /** GitHub lists no more than 3,000. */
  async files() {
    const { files } = await this.repository.compare(this.repository.tip(this.base), this.headSha);
    return files.slice(0, 3000);
  }

  /** Somebody's comment: `{ user, body, path, line }`, or `{ user, body, in_reply_to_id }`. */
  addComment({ user, ...fields }) {
    const parent = this.comments.find(({ id }) => id === fields.in_reply_to_id);
    const id = this.repository.github.nextId();
    const comment = { side: "RIGHT", commit_id: this.headSha, ...parent, ...fields, id, user: userOf(user) };
    this.comments.push(comment);
    return comment;
  }

  toJSON() {
    const { number, state, draft, locked, body, repository } = this;
    const headRepository = this.fork ? { full_name: `contributor/${repository.name}`, fork: true } : repository;
    return {
      number,
      state,
      draft,
      locked,
      body,
      html_url: `${repository.url}/pull/${number}`,
      updated_at: this.updatedAt.toISOString(),
      mergeable: null,
      head: { ref: this.head, sha: this.headSha, repo: headRepository },
      base: { ref: this.base, sha: this.baseSha, repo: repository },
    };
  }
}

export function userOf(login) {
  return { login, type: login.endsWith("[bot]") ? "Bot" : "User" };
}
