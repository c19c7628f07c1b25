import type { Label } from "../../syntax/model.js";
import type { Arm, Site } from "../../syntax/sites/site.js";
import type { Statement } from "../../syntax/statements.js";
import { labelText } from "../../syntax/names.js";
import { isConstant } from "../../types/constants.js";
import { typeOf } from "../../types/expressions.js";
import { ancestorsOf, isClosed, symbolsOf } from "../../types/hierarchy.js";
import { hasConstant } from "../../types/members.js";
import { seemsToDependOn } from "../../types/nearest.js";
import { ownerOf, symbolOf, type ClassSymbol, type Unit } from "../../types/program.js";
import { isAccessible } from "../../types/spelling.js";
import { isSubtype } from "../../types/subtyping.js";
import { classType, UNKNOWN, upperBounds, type Type } from "../../types/type.js";
import type { Config } from "../contract/config.js";
import type { Place } from "../contract/result.js";
import { typesHolding } from "./guess.js";
import { casesOf, isEnum, labelsOf, type Case } from "./labels.js";

export interface SiteAt {
  unit: Unit;
  site: Site;
}

/** A site, with a type for its selector. */
export interface TypedSite extends SiteAt {
  selector: Type;
  /** The repository's type that is selected. Absent when the selector is from outside, and so out of scope. */
  selected?: ClassSymbol;
  /** Whether the type is worked out, is the narrowest that the labels allow, or is only one that they allow. */
  basis: "known" | "narrowest" | "guess";
  /** Without the catch-all. */
  cases: Case[];
  /** Those that take every value of the selector, but for a guard. */
  totalCases: Case[];
  /** Absent when the switch must be exhaustive and has none. It has no arm when it is the end of the site. */
  catchAll?: { arm?: Arm };
}

/** Whether a site could be over a closed type, as far as its text tells. */
export function isCandidate(site: Site, config: Config): boolean {
  switch (site.kind) {
    case "chain":
      return config.chains;
    case "switch": {
      const labels = labelsOf(site).filter(({ kind }) => kind !== "default" && kind !== "null");
      return labels.length > 0 && labels.every((label) => labelText(label) !== "");
    }
  }
}

/**
 * The site once, when the selector's type is known. Otherwise once for each type that the labels allow, narrowest first.
 * Bare constants could be any enum's, so for them the `suspects` are tried.
 */
export function typingsOf({ unit, site }: SiteAt, suspects: (names: string[]) => ClassSymbol[]): TypedSite[] {
  const selector = typeOf(unit, site.selector);
  const known = typedAs(unit, site, selector, "known");
  if (isShadowedByJar(known, suspects)) return [typedAs(unit, site, UNKNOWN, "known")];
  if (!upperBounds(selector).some(({ kind }) => kind === "unknown") || known.selected) return [known];
  if (labelsOf(site).some((label) => isConstantVariable(unit, label))) return [known];

  const constants =
    site.kind === "switch"
      ? labelsOf(site)
          .filter(({ kind }) => kind === "constant")
          .map(labelText)
      : [];
  if (constants.length > 0 && constants.every((name) => !name.includes(".")) && known.cases.every(isConstantCase)) {
    const visible = suspects(constants).filter(
      (symbol) => isAccessible(symbol, symbolOf(unit, site.body.owner), 1) && seemsToDependOn(unit, symbol.unit),
    );
    return [...visible.map((symbol) => typedAs(unit, site, classType(symbol), "guess")), known];
  }
  const types = typesHolding(known.cases.map(({ test }) => test));
  const isNarrowest = (symbol: ClassSymbol): boolean => types.every((it) => ancestorsOf(symbol).classes.has(it.symbol));
  const guesses = types.map((type) => typedAs(unit, site, type, isNarrowest(type.symbol) ? "narrowest" : "guess"));
  // A switch cannot have both a total pattern and a `default`, so a type that would give it both is too narrow.
  const defaultArm = site.kind === "switch" ? known.catchAll?.arm : undefined;
  return [...guesses.filter(({ catchAll }) => !defaultArm || catchAll?.arm === defaultArm), known];
}

/** Whether nothing but the words of its labels ties a site to its type: `switch (fromJar()) { case SMALL -> … }`. */
export function restsOnWords({ basis, cases }: TypedSite): boolean {
  return basis === "guess" && cases.every((it) => isConstantCase(it) && !labelText(it.test.label).includes("."));
}

/**
 * A member type that is inherited from a jar, such as `Thread.State`, shadows an enum of the package (JLS 6.4.1). We
 * cannot see it, but labels that the enum never had give it away.
 */
function isShadowedByJar(
  { unit, site, selected, cases }: TypedSite,
  suspects: (names: string[]) => ClassSymbol[],
): boolean {
  if (!selected || !isEnum(selected) || selected.unit === unit) return false;
  const { name } = selected.declaration;
  const names = cases.map(({ test }) => labelText(test.label));
  if (names.every((it) => it.includes(".") || hasConstant(selected, it))) return false;
  if (unit.file.imports.some((it) => it.names.at(-1) === name) || suspects(names).includes(selected)) return false;
  for (let owner: ClassSymbol | undefined = symbolOf(unit, site.body.owner); owner; owner = ownerOf(owner)) {
    if (ancestorsOf(owner).foreign.length > 0) return true;
  }
  return false;
}

/** A label that names a constant string or number rules out every closed type. */
function isConstantVariable(unit: Unit, label: Label): boolean {
  return label.kind === "constant" && isConstant(unit, label.value);
}

function isConstantCase({ test }: Case): boolean {
  return test.kind === "constant";
}

function typedAs(unit: Unit, site: Site, selector: Type, basis: TypedSite["basis"]): TypedSite {
  const own = symbolsOf(upperBounds(selector)).filter((symbol) => !symbol.unit.isStub);
  const selected = own.find(isClosed) ?? own[0];
  const all = casesOf(unit, site, selector);
  const isTotal = ({ test }: Case): boolean =>
    test.kind === "any" || (test.kind === "type" && isSubtype(selector, test.type) === "yes");
  const total = all.find((it) => !it.isGuarded && isTotal(it));
  const arm = total?.arm ?? site.arms.find(({ labels }) => labels.some(({ kind }) => kind === "default"));
  const catchAll = arm ? { arm } : mustBeExhaustive(site, selected) ? undefined : {};
  return {
    unit,
    site,
    selector,
    selected,
    basis,
    cases: all.filter((it) => !isTotal(it)),
    totalCases: all.filter(isTotal),
    catchAll,
  };
}

/** JLS 14.11.2 and 15.28.1: every switch must be, but for a statement with only an enum's constants for labels. */
function mustBeExhaustive(site: Site, selected: ClassSymbol | undefined): boolean {
  switch (site.kind) {
    case "chain":
      return false;
    case "switch": {
      const isClassic = !site.isExpression && labelsOf(site).every(({ kind }) => kind === "constant");
      return !isClassic || (selected !== undefined && !isEnum(selected) && isClosed(selected));
    }
  }
}

export function catchAllLine({ site, catchAll }: TypedSite): number | undefined {
  return catchAll && (catchAll.arm ?? site.continuation?.statements[0])?.span.line;
}

/** The code that runs for a value that no case takes, and for no other but by falling through. */
export function catchAllStatements({ site, catchAll }: TypedSite): Statement[] {
  if (!catchAll?.arm) return (catchAll && site.continuation?.statements) ?? [];
  const arms: Arm[] = site.arms;
  return arms.slice(arms.indexOf(catchAll.arm)).find(({ body }) => body.length > 0)?.body ?? [];
}

/** `Postage.cents`. Code in an anonymous class goes by the named member that holds it. */
export function methodOf({ site }: SiteAt): string {
  let { owner, member } = site.body;
  while (owner.name === "" && owner.owner) [owner, member] = [owner.owner, owner.ownerMember ?? member];
  return [owner.name, member].filter(Boolean).join(".");
}

export function placeOfSite({ unit, site }: SiteAt): Place {
  return { path: unit.path, line: site.span.line };
}
