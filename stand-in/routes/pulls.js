import { demand, found, paged, Refusal } from "../answers.js";
import { followLine, hunksOf } from "../git.js";
import { userOf } from "../repository.js";

const PULL = "/repos/{owner}/{repo}/pulls/{pull_number}";
const COMMENT = "/repos/{owner}/{repo}/pulls/comments/{comment_id}";

function pullOf({ repository, parameters }) {
  return found(repository.pulls.find(({ number }) => number === Number(parameters.pull_number)));
}

function checkBody(body) {
  demand(typeof body === "string" && body.trim() !== "", "Body can't be blank");
  demand(body.length <= 65_536, "Body is too long (maximum is 65536 characters)");
}

function hunkAt(file, side, line) {
  return hunksOf(file?.patch).findIndex((hunk) => line >= hunk[side][0] && line < hunk[side][1]);
}

function checkComment(files, { path, body, line, side = "RIGHT", start_line, start_side = side }) {
  checkBody(body);
  const file = files.find(({ filename }) => filename === path);
  demand(file, "Path could not be resolved");
  const hunk = hunkAt(file, side, line);
  demand(hunk >= 0, "Line could not be resolved");
  if (start_line === undefined) return;
  demand(start_line < line, "Pull request review thread start line must precede the end line.");
  demand(hunkAt(file, start_side, start_line) === hunk, "The start line must be part of the same hunk as the line.");
}

async function createReview(call) {
  const pull = pullOf(call);
  const { repository, actor, github } = call;
  const { body, event, comments = [], commit_id = pull.headSha } = call.body;
  demand(!pull.locked, "lock prevents review");
  if (event) checkBody(body);
  demand(repository.tip(commit_id), "The commit is not part of the pull request");
  const isPending = ({ state, user }) => state === "PENDING" && user.login === actor.login;
  demand(!pull.reviews.some(isPending), "User can only have one pending review per pull request");
  const { files } = await repository.compare(repository.tip(pull.base), commit_id);
  for (const comment of comments) checkComment(files.slice(0, 3000), comment);

  const state = { COMMENT: "COMMENTED", APPROVE: "APPROVED", REQUEST_CHANGES: "CHANGES_REQUESTED" }[event] ?? "PENDING";
  const review = { id: github.nextId(), user: userOf(actor.login), body, state, commit_id };
  pull.reviews.push(review);
  for (const comment of comments) {
    pull.addComment({ ...comment, user: actor.login, commit_id, pull_request_review_id: review.id });
  }
  return { body: review };
}

/** A comment follows its line through later pushes, and is outdated once the line changes or leaves the diff. */
async function commentJson(pull, comment) {
  const { path, line, side, commit_id } = comment;
  const { headSha } = pull;
  if (commit_id === headSha) return { ...comment, original_line: line };
  const now = side === "LEFT" ? line : await followLine(pull.repository.gitDir, commit_id, headSha, path, line);
  const file = (await pull.files()).find(({ filename }) => filename === path);
  return { ...comment, original_line: line, line: now && hunkAt(file, side, now) >= 0 ? now : null };
}

/** Write access reaches other people's comments too, so nothing here protects them. */
function commentOf({ repository, parameters }) {
  const isIt = ({ id }) => id === Number(parameters.comment_id);
  const { comments } = found(repository.pulls.find((pull) => pull.comments.some(isIt)));
  return { comments, comment: comments.find(isIt) };
}

function reviewOf(call) {
  const review = found(pullOf(call).reviews.find(({ id }) => id === Number(call.parameters.review_id)));
  if (review.user.login !== call.actor.login) throw new Refusal(403, "Forbidden");
  return review;
}

export const pullRoutes = [
  [
    "GET /repos/{owner}/{repo}/pulls",
    "pull_requests:read",
    (call) => {
      const { state = "open", sort, direction } = call.query;
      const pulls = call.repository.pulls.filter((pull) => state === "all" || pull.state === state);
      pulls.sort((a, b) => (sort === "updated" && a.updatedAt - b.updatedAt) || a.number - b.number);
      return paged(call, (direction ?? (sort === "updated" ? "asc" : "desc")) === "desc" ? pulls.reverse() : pulls);
    },
  ],
  [`GET ${PULL}`, "pull_requests:read", (call) => ({ body: found(pullOf(call).read()) })],
  [
    `GET ${PULL}/files`,
    "pull_requests:read",
    async (call) => paged(call, call.repository.demandDiff(await pullOf(call).files())),
  ],
  [`GET ${PULL}/reviews`, "pull_requests:read", (call) => paged(call, pullOf(call).reviews)],
  [`POST ${PULL}/reviews`, "pull_requests:write", createReview],
  [
    `PUT ${PULL}/reviews/{review_id}`,
    "pull_requests:write",
    (call) => {
      checkBody(call.body.body);
      return { body: Object.assign(reviewOf(call), { body: call.body.body }) };
    },
  ],
  [
    `DELETE ${PULL}/reviews/{review_id}`,
    "pull_requests:write",
    (call) => {
      const [{ reviews }, review] = [pullOf(call), reviewOf(call)];
      demand(review.state === "PENDING", "Can not delete a non-pending pull request review");
      reviews.splice(reviews.indexOf(review), 1);
      return { body: review };
    },
  ],
  [
    `GET ${PULL}/comments`,
    "pull_requests:read",
    async (call) => {
      const pull = pullOf(call);
      const { headers, body } = paged(call, pull.comments);
      return { headers, body: await Promise.all(body.map((comment) => commentJson(pull, comment))) };
    },
  ],
  [
    `PATCH ${COMMENT}`,
    "pull_requests:write",
    (call) => {
      checkBody(call.body.body);
      return { body: Object.assign(commentOf(call).comment, { body: call.body.body }) };
    },
  ],
  [
    `DELETE ${COMMENT}`,
    "pull_requests:write",
    (call) => {
      const { comments, comment } = commentOf(call);
      comments.splice(comments.indexOf(comment), 1);
      return { status: 204 };
    },
  ],
];
