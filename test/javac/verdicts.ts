/** Holds one scenario's findings, and their fixes, against javac. */
import { bySite, disagreements, report, resultOf } from "../generated/disagreements.js";
import { isChain, staleLabels, uncoveredIn } from "../generated/oracle.js";
import { isTotal, takesConstants, withoutDominated } from "../generated/patterns.js";
import { patternOf, treeOf } from "../generated/scenarios.js";
import { componentColumns, typeIn } from "../generated/world.js";
import { isNotExhaustive, jdk } from "./compiler.js";
import { WAYS_TO_FIX } from "./fixes.js";
import { wrongAcceptance, wrongRejection } from "./javac-faults.js";

/** Java 21 has `_` as a preview. */
const WITH_UNNAMED = jdk.release > 21 ? "22" : "21 --enable-preview";

/** Resolves to a report for each unexplained disagreement. `count` hears of all that was checked. */
export async function judge(compiler, scenario, count) {
  const compile = (tree) => compiler.errorsIn(tree, scenario.writing.hasUnnamed ? WITH_UNNAMED : "21");
  const result = await resultOf(scenario);
  const faults = disagreements(scenario, result);
  for (const { rule, missing, fix } of result.findings) if (missing.length > 0 && !fix) count("without a fix", rule);
  const trials = trialsOf(scenario, result.findings);
  const errorLists = await compileTogether(
    compile,
    trials.map(({ tree }) => tree),
  );

  for (const [index, { stage, side, tree, claims }] of trials.entries()) {
    const errorsAt = bySite(tree, errorLists[index]);
    const isStaleImport = ({ path, line }) =>
      side === "head" &&
      scenario.pairs.some(({ head }) => isStale(scenario, head)) &&
      tree[path].split("\n")[line - 1].startsWith("import ");
    for (const { message } of errorsAt(undefined).filter((error) => !isStaleImport(error))) {
      faults.push(report(scenario, {}, `${stage}: ${message}`));
    }
    for (const { pair, site, wanted } of claims) {
      const errors = errorsAt(site);
      const said =
        errors.length === 0 ? "compiles" : errors.every(isNotExhaustive) ? "not exhaustive" : "another error";
      count(stage, isChain(pair.head) ? "chains" : "switches");
      if (said === wanted) continue;
      const explain = { compiles: wrongAcceptance, "not exhaustive": wrongRejection }[said];
      const fault = wanted !== "another error" && (await explain?.(compile, scenario, side, site));
      if (fault) count(stage, fault);
      else
        faults.push(report(scenario, pair, `${stage}: wanted "${wanted}", javac said: ${errors[0]?.message ?? said}`));
    }
  }
  return faults;
}

/** Trees to compile, each with what the findings claim of its sites. */
function trialsOf(scenario, findings) {
  const { worlds, pairs, trees } = scenario;
  const findingsAt = bySite(trees.head, findings);
  const findingOf = (pair) => findingsAt(pair.head)[0] ?? {};

  const asWritten = ["base", "head"].map((side) => {
    const verdicts = side === "head" ? { "missing-case": "not exhaustive", "stale-case": "another error" } : {};
    const claims = pairs
      .filter((pair) => pair[side])
      .map((pair) => ({ pair, site: pair[side], wanted: verdicts[findingOf(pair).rule] ?? "compiles" }));
    return { stage: side, side, tree: trees[side], claims };
  });

  // javac is silent about a catch-all. Without it, javac tells whether anything reaches it.
  const bared = asWritten.map(({ side, claims: all }) => {
    const claims = all
      .filter(({ pair }) => side === "base" || !isStale(scenario, pair.head))
      .map(({ pair, site }) => {
        const { rule, level } = findingOf(pair);
        // A notice says nothing of base: the change itself may have sent old variants to the catch-all.
        const isClaimed = rule === "swallowed-case" && (side === "head" || level === "warning");
        const isReached = isClaimed ? side === "head" : uncoveredIn(worlds[side], site).length > 0;
        const labels = site.labels.filter((label) => !isTotal(worlds[side], label, site.column));
        return {
          pair,
          site: { ...site, labels, form: "arrow-expression", ending: "none" },
          wanted: isReached ? "not exhaustive" : "compiles",
        };
      });
    return {
      stage: `${side}, no catch-alls`,
      side,
      tree: treeOf(
        scenario,
        side,
        claims.map(({ site }) => site),
      ),
      claims,
    };
  });

  const claims = pairs
    .filter((pair) => findingOf(pair).fix)
    .map((pair) => ({ pair, site: withCasesFor(scenario, pair.head, findingOf(pair).missing), wanted: "compiles" }));
  const fixed = Object.entries(WAYS_TO_FIX).map(([way, fix]) => ({
    stage: `after ${way}`,
    side: "head",
    tree: fix(trees.head, findings),
    claims,
  }));
  return [...asWritten, ...bared, ...fixed];
}

function isStale({ worlds }, site) {
  return staleLabels(worlds.head, site).length > 0;
}

/** Starting a compilation costs more than these files do, so each tree gets packages of its own in a single one. */
async function compileTogether(compile, trees) {
  const files = trees.flatMap((tree, rank) =>
    Object.entries(tree).map(([path, text]) => [`t${rank}/${path}`, text.replace(/\b(demo|app)\b/g, `t${rank}.$1`)]),
  );
  const errors = await compile(Object.fromEntries(files));
  return trees.map((_, rank) =>
    errors
      .filter(({ path }) => path.startsWith(`t${rank}/`))
      .map((error) => ({ ...error, path: error.path.slice(`t${rank}/`.length) })),
  );
}

function withCasesFor(scenario, site, missing) {
  const world = scenario.worlds.head;
  const labelFor = (pattern, column) => {
    if (!pattern) return { type: column.name, column, isImplicit: true };
    const owner = world.find(({ constants }) => constants.includes(pattern.name));
    if (owner) return { type: owner.name, constant: takesConstants(column) ? pattern.name : undefined, column };
    const columns = componentColumns(typeIn(world, pattern.name), column);
    return { type: pattern.name, column, components: pattern.components?.map((it, at) => labelFor(it, columns[at])) };
  };
  const added = missing.map((text) => labelFor(patternOf(text, scenario), site.column));
  return { ...site, labels: [...site.labels, ...withoutDominated(world, added)] };
}
