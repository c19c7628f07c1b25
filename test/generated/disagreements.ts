/** Holds a result against the oracle. */
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { diff } from "../../src/analysis/index.js";
import { snapshotOf } from "../engine/snapshots.js";
import { sitesByLine } from "./java-sites.js";
import { answersFor } from "./oracle.js";
import { patternOf, SITES_PATH, treeOf } from "./scenarios.js";
import { show } from "./values.js";

export function resultOf({ trees }) {
  // The oracle knows nothing of lists.
  const config = { ...defaultConfig, rules: { "unlisted-variant": "off" } };
  return diff(snapshotOf(trees.base), snapshotOf(trees.head), { config });
}

/** Returns a way to get those of some findings, or of javac's errors, that stand in a site. */
export function bySite(tree, placed) {
  const names = sitesByLine(tree[SITES_PATH]);
  return (site) => placed.filter(({ path, line }) => (path === SITES_PATH ? names[line] : undefined) === site?.name);
}

/** One report for each fault, with the Java that shows it. */
export function disagreements(scenario, result) {
  const { worlds, pairs } = scenario;
  const findingsAt = bySite(scenario.trees.head, result.findings);
  const atSites = pairs.flatMap((pair) => {
    const findings = findingsAt(pair.head);
    const faults = answersFor(worlds, pair).map((answer) => faultIn(scenario, findings, answer));
    return faults.every(Boolean) ? [report(scenario, pair, faults[0])] : [];
  });
  const opened = worlds.head.filter(({ name, seal }) => worlds.base.some((it) => it.name === name && it.seal !== seal));
  const elsewhere = findingsAt(undefined);
  const isRight = elsewhere.map(({ rule }) => rule).join() === opened.map(() => "seal-opened").join();
  const others = isRight ? [] : [report(scenario, {}, `In the declarations: ${elsewhere.map((it) => it.message)}`)];
  return [...atSites, ...others, ...result.skipped.map(({ reason }) => report(scenario, {}, reason))];
}

function faultIn(scenario, findings, answer) {
  const found = findings.map(({ rule, level }) => `${rule} ${level}`).join() || "nothing";
  const wanted = answer ? `${answer.rule} ${answer.level}` : "nothing";
  const some = (values) =>
    values
      .slice(0, 5)
      .map((value) => show(value))
      .join("; ");
  if (found !== wanted)
    return `Wanted ${wanted} ${some(answer?.must ?? [])}, found ${found} ${findings[0]?.message ?? ""}`;
  if (!answer) return undefined;

  const { missing } = findings[0];
  const patterns = missing.map((text) => patternOf(text, scenario));
  const meant = patterns.map((pattern) => answer.values.filter((value) => standsFor(pattern, value)));
  const [all, allowed] = [new Set(meant.flat()), new Set(answer.may)];
  const lacking = answer.must.filter((value) => !all.has(value));
  const extra = [...all].filter((value) => !allowed.has(value));
  const said = `missing is ${missing.join("; ")}`;
  if (lacking.length > 0) return `${said}, which leaves out ${some(lacking)}`;
  if (extra.length > 0) return `${said}, which wrongly includes ${some(extra)}`;
  if (meant.some((values) => values.length === 0)) return `${said}, of which one has no values`;
  return meant.flat().length > all.size ? `${said}, which overlap` : undefined;
}

/** `missing` names variants, so a name stands for that very class and not for those below it. */
function standsFor(pattern, value) {
  if (!pattern) return true;
  if (pattern.name !== (value.constant ?? value.type)) return false;
  return (pattern.components ?? []).every((component, index) => standsFor(component, value.components[index]));
}

export function report(scenario, pair, fault) {
  const sides = ["base", "head"].map((side) => {
    const files = Object.values(treeOf(scenario, side, pair[side] ? [pair[side]] : []));
    return files
      .join("")
      .split("\n")
      .filter((line) => !/^(package|import) /.test(line));
  });
  const [base, head] = sides;
  const removed = base.filter((line) => !head.includes(line)).map((line) => `-${line}`);
  return [fault, ...head.map((line) => (base.includes(line) ? ` ${line}` : `+${line}`)), ...removed].join("\n");
}
