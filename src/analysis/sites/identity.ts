/** Which site at head is which at base, across edits, moves and renames. */
import type { Expression } from "../../syntax/model.js";
import { labelText, referenceText, variableOf, wordsOfLabel } from "../../syntax/names.js";
import { operandsOf } from "../../syntax/walk.js";
import { sourceRoot } from "../../types/layout.js";
import { bestPairs, overlap, pairInPasses, samePairs, within, type Pass } from "../changes/matching.js";
import { plainSpelling } from "../changes/renames.js";
import { labelsOf } from "./labels.js";
import type { SiteAt } from "./typed-site.js";

interface Traits {
  at: SiteAt;
  path: string;
  owner: string;
  member: string;
  /** The types of its method's parameters, which tell overloads apart. */
  signature: string;
  selector: string;
  /** The names in its labels. */
  labels: string[];
  /** The names and literals in what its arms do. */
  effects: string[];
  text: string;
}

/** Pairs the sites of the changed files, from head to base. A site without a partner is new. */
export function pairSites(
  before: SiteAt[],
  after: SiteAt[],
  newNames: ReadonlyMap<string, string>,
): Map<SiteAt, SiteAt> {
  const old = before.map((at) => traitsOf(at, newNames));
  const current = after.map((at) => traitsOf(at, new Map()));
  const alikeIn =
    (...traits: Exclude<keyof Traits, "at">[]): Pass<Traits> =>
    (left, right) =>
      samePairs(left, right, (it) => JSON.stringify(traits.map((trait) => it[trait])));
  const likeliest: Pass<Traits> = (left, right) => bestPairs(left, right, likeness);
  const passes = [
    alikeIn("owner", "member", "text"),
    // An edited original comes before an unedited copy of it.
    within(({ owner, member }: Traits) => `${owner}.${member}`, likeliest),
    likeliest,
  ];
  const pairs = pairInPasses(old, current, [
    alikeIn("path", "owner", "member", "signature", "text"),
    within(({ path, owner, member, signature }: Traits) => `${path} ${owner}.${member}(${signature})`, likeliest),
    alikeIn("path", "owner", "member", "text"),
    // Few sites leave their module, and other modules may have look-alikes.
    ...passes.map((pass) => within(({ at: { unit } }: Traits) => sourceRoot(unit.path, unit.file.package), pass)),
    ...passes,
  ]);
  return new Map([...pairs].map(([from, to]) => [to.at, from.at]));
}

/** Whether two sites are written alike, as far as their verdicts go. */
export function isUnedited(old: SiteAt, current: SiteAt): boolean {
  return headsOf(old) === headsOf(current);
}

/** Whether two sites select the same thing, whatever its variables are called: `in.map(e -> switch (e) …)`. */
export function selectsTheSame(old: SiteAt, current: SiteAt): boolean {
  return (
    old.site.selectorText === current.site.selectorText ||
    shapeOf(old.site.selector, 0) === shapeOf(current.site.selector, 0)
  );
}

/** An expression with each variable replaced by its written type, or else by where its value comes from. */
function shapeOf(expression: Expression, depth: number): string {
  const inner = (part: Expression | undefined): string => (part && depth < 20 ? shapeOf(part, depth + 1) : "");
  const { type, origin } = variableOf(expression) ?? {};
  if (type) return referenceText(type);
  if (origin?.kind === "value") return inner(origin.value);
  if (origin?.kind === "element") return `[${inner(origin.of)}]`;
  if (origin?.kind === "parameter" && origin.lambda.destination?.kind === "argument")
    return `${origin.index} of ${inner(origin.lambda.destination.call)}`;
  const name =
    "name" in expression ? expression.name : "type" in expression ? referenceText(expression.type) : expression.kind;
  return `${name}(${operandsOf(expression).map(inner).join()})`;
}

function headsOf({ site }: SiteAt): string {
  const arms = site.arms.map(({ labels, guard }) => [labels.map(labelText), guard !== undefined]);
  return JSON.stringify([site.kind, site.selectorText, arms]);
}

/** These are in the arms of all sorts of sites. */
const COMMONPLACE = new Set(["true", "false", "null", "0", "1", "new", "this"]);

function traitsOf(at: SiteAt, newNames: ReadonlyMap<string, string>): Traits {
  const { site, unit } = at;
  const effects = site.arms.map(({ effect }) => ("code" in effect && effect.code) || "");
  const ofCases = site.arms.flatMap(({ effect }, index) => (effect.kind === "throws" ? [] : [effects[index]!]));
  return {
    at,
    path: unit.path,
    owner: site.body.owner.name,
    member: site.body.member,
    signature: site.body.method?.parameters.map(referenceText).join() ?? "",
    selector: site.selectorText,
    labels: labelsOf(site)
      .flatMap(wordsOfLabel)
      .map((word) => plainSpelling(newNames.get(word) ?? word)),
    // `x = 1` is what `1` was, before a statement became an expression.
    effects: ofCases
      .flatMap((code) => code.replace(/^\S+ = /, "").match(/[\p{L}\p{N}_$]+/gu) ?? [])
      .filter((it) => !COMMONPLACE.has(it)),
    text: headsOf(at) + effects.join(),
  };
}

/** Zero for two sites that cannot be the same. */
function likeness(old: Traits, current: Traits): number {
  const labels = overlap(old.labels, current.labels);
  if (labels === 0) return 0;
  const effects =
    old.effects.length + current.effects.length > 0 ? overlap(old.effects, current.effects) : Number(labels === 1);
  const [path, owner, member, selector] = (["path", "owner", "member", "selector"] as const).map(
    (trait) => old[trait] === current[trait],
  ) as [boolean, boolean, boolean, boolean];
  const staysInItsMethod = member && (path || owner) && (selector || labels >= 0.5);
  // The method is renamed, or the site is extracted, and its arms are rewritten on the way.
  const staysInItsClass = path && owner && (labels === 1 || (selector && labels >= 0.75));
  const movesWithItsArms = labels >= 0.5 && (effects >= 0.5 || (member && selector));
  if (!staysInItsMethod && !staysInItsClass && !movesWithItsArms) return 0;
  return 4 * effects + 2 * (labels + Number(member)) + Number(path) + Number(owner) + Number(selector);
}
