/**
 * What is counted on each set of labels. A measure yields one event for each thing that it counts, with a `remark` if
 * a maintainer should look at it, and puts the counts into a sentence. docs/history.md has the method.
 */

/** A label may stand this many lines from its finding, as the start of a list is a matter of opinion. */
const NEAR = 8;
const TOP = 10;
const ORDINARY_COMMITS = 100;

const share = (part, whole) => `${part} of ${whole} (${Math.round((100 * part) / Math.max(whole, 1))}%)`;
const at = (commit, { path, line, lines }) => `${commit.slice(0, 10)} ${path}:${line ?? lines[0]}`;
const lacksOneOf = ({ missing }, variants) =>
  missing
    .join(" ")
    .split(/\W+/)
    .some((it) => variants.includes(it));

/** Each label with its finding, one to one and the nearest first. */
export function pairUp(labels, findings) {
  const fits = (label, finding) =>
    finding.path === label.path &&
    (label.stored || finding.missing.length === 0 || lacksOneOf(finding, label.variants));
  const options = labels
    .flatMap((label) => findings.map((finding) => ({ label, finding, distance: Math.abs(label.line - finding.line) })))
    .filter(({ label, finding, distance }) => distance <= NEAR && fits(label, finding))
    .sort((a, b) => a.distance - b.distance);
  const pairs = new Map();
  const free = new Set(findings);
  for (const { label, finding } of options) if (!pairs.has(label) && free.delete(finding)) pairs.set(label, finding);
  return pairs;
}

const judged = (isOwnRule) => ({
  async *events({ commits }, clone) {
    for (const [commit, labels] of Object.entries(commits)) {
      const findings = (await clone.resultOf(commit)).findings.filter(({ rule }) => isOwnRule(rule));
      const pairs = pairUp(labels, findings);
      for (const label of labels) yield* graded(label, pairs.get(label), `${at(commit, label)} ${label.why}`);
      const labelled = new Set(pairs.values());
      for (const finding of findings.filter((it) => it.likely && !labelled.has(it)))
        yield { kind: "unlabelled", remark: `${at(commit, finding)} ${finding.message}` };
    }
  },
  sentence(n) {
    const grades = [..."ABCDM"].filter((grade) => n(grade) > 0);
    const useless = n("shown C") + n("shown D") + n("shown M");
    return [
      `not useful ${share(useless, useless + n("shown A") + n("shown B"))}`,
      `keeps ${n("A") - n("lost A")} of ${n("A")} real omissions`,
      `shows ${grades.map((grade) => `${grade} ${n(`shown ${grade}`)}/${n(grade)}`).join(", ")}`,
      `${n("unlabelled")} shown without a label`,
    ].join("; ");
  },
});

function* graded({ label: grade }, finding, remark) {
  yield { kind: grade };
  if (finding?.likely) yield { kind: `shown ${grade}`, remark: "CDM".includes(grade) && remark };
  else if (grade === "A" && !finding?.evidence.some(({ kind }) => kind === "copy")) yield { kind: "lost A", remark };
}

const history = {
  async *events({ commits, bugs }, clone) {
    for (const commit of new Set([...Object.keys(commits), ...bugs.map((bug) => bug.commit)])) {
      const shown = (await clone.resultOf(commit)).findings.filter(({ likely }) => likely);
      const places = bugs.filter((bug) => bug.commit === commit).map((bug) => ({ ...bug, kind: "bug" }));
      for (const place of [...places, ...(commits[commit] ?? [])]) {
        const { kind, path, lines, variants } = place;
        const rank = shown.findIndex(
          (it) => it.path === path && it.line >= lines[0] && it.line <= lines[1] && lacksOneOf(it, variants),
        );
        yield { kind };
        if (rank < 0) yield { kind: `missed ${kind}`, remark: `${at(commit, place)} ${variants.join(", ")}` };
        else if (rank < TOP) yield { kind: `top ${kind}` };
      }
      if (commits[commit]) yield* shown.map(() => ({ kind: "shown" }));
    }
  },
  sentence(n) {
    const found = (kind) => share(n(kind) - n(`missed ${kind}`), n(kind));
    return `switches ${found("switch")}; lists ${found("list")}; bugs ${found("bug")}, ${n("top bug")} in the first ${TOP}; ${n("shown")} findings shown`;
  },
};

const ordinary = {
  async *events({ ordinary: tip }, clone) {
    for (const commit of clone.latestJavaCommits(tip, ORDINARY_COMMITS)) {
      const { findings, skipped } = await clone.resultOf(commit);
      const first = findings.find(({ likely }) => likely);
      const blocker = first?.level === "error" ? first : skipped[0];
      yield { kind: "commit" };
      if (first) yield { kind: "spoken", remark: `${at(commit, first)} ${first.message}` };
      if (blocker) yield { kind: "blocked", remark: `${at(commit, blocker)} ${blocker.reason ?? blocker.message}` };
    }
  },
  sentence: (n) => `speaks on ${n("spoken")} of ${n("commit")} commits; ${n("blocked")} with an error or incomplete`,
};

const omissions = judged((rule) => rule !== "stored-value");

/** Each is taken on the projects in its folder of labels. */
export const MEASURES = {
  judged: { folder: "judged", ...omissions },
  stored: { folder: "stored", ...judged((rule) => rule === "stored-value") },
  history: { folder: "history", ...history },
  ordinary: { folder: "history", takes: (project) => project.ordinary, ...ordinary },
  tuning: { folder: "tuning", ...omissions },
  "held-out": { folder: "held-out", ...omissions },
};
