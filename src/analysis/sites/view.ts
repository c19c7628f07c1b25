import type { Arm, Label, Site } from "../../syntax/model.js";
import { labelText } from "../../syntax/names.js";
import { isConstant } from "../../types/constants.js";
import { typeOf } from "../../types/expressions.js";
import { ancestorsOf, isClosed, symbolsOf } from "../../types/hierarchy.js";
import { seemsToDependOn } from "../../types/nearest.js";
import { ownerOf, symbolOf, type ClassSymbol, type Unit } from "../../types/program.js";
import { isAccessible } from "../../types/spelling.js";
import { isSubtype } from "../../types/subtyping.js";
import { classType, UNKNOWN, upperBounds, type Type } from "../../types/type.js";
import type { Config } from "../contract/config.js";
import { typesHolding } from "./guess.js";
import { casesOf, isEnum, isSwitch, labelsOf, type Case } from "./labels.js";

export interface SiteAt {
  unit: Unit;
  site: Site;
}

/** A site, with a type for its selector. */
export interface View extends SiteAt {
  selector: Type;
  /** The repository's type that is selected. Absent when the selector is from outside, and so out of scope. */
  subject?: ClassSymbol;
  /** Whether the type is worked out, is the narrowest that the labels allow, or is only one that they allow. */
  basis: "known" | "narrowest" | "guess";
  /** Without the catch-all. */
  cases: Case[];
  /** Absent when the switch must be exhaustive and has none. It has no arm when it is the end of the site. */
  catchAll?: { arm?: Arm };
}

/** Whether a site could be over a closed type, as far as its text tells. */
export function isCandidate(site: Site, config: Config): boolean {
  if (!isSwitch(site)) return config.chains;
  const labels = labelsOf(site).filter(({ kind }) => kind !== "default" && kind !== "null");
  return labels.length > 0 && labels.every((label) => labelText(label) !== "");
}

/**
 * One view when the selector's type is known. Otherwise one for each type that the labels allow, narrowest first.
 * Bare constants could be any enum's, so for them the `suspects` are tried.
 */
export function viewsOf({ unit, site }: SiteAt, suspects: (names: string[]) => ClassSymbol[]): View[] {
  const selector = typeOf(unit, site.selector);
  const known = viewAs(unit, site, selector, "known");
  if (isShadowedByJar(known, suspects)) return [viewAs(unit, site, UNKNOWN, "known")];
  if (!upperBounds(selector).some(({ kind }) => kind === "unknown") || known.subject) return [known];
  if (labelsOf(site).some((label) => isConstantVariable(unit, label))) return [known];

  const constants = isSwitch(site)
    ? labelsOf(site)
        .filter(({ kind }) => kind === "constant")
        .map(labelText)
    : [];
  if (constants.length > 0 && constants.every((name) => !name.includes(".")) && known.cases.every(isConstantCase)) {
    const visible = suspects(constants).filter(
      (symbol) => isAccessible(symbol, symbolOf(unit, site.owner), 1) && seemsToDependOn(unit, symbol.unit),
    );
    return [...visible.map((symbol) => viewAs(unit, site, classType(symbol), "guess")), known];
  }
  const types = typesHolding(known.cases.map(({ test }) => test));
  const isNarrowest = (symbol: ClassSymbol): boolean => types.every((it) => ancestorsOf(symbol).classes.has(it.symbol));
  const guesses = types.map((type) => viewAs(unit, site, type, isNarrowest(type.symbol) ? "narrowest" : "guess"));
  // A switch cannot have both a total pattern and a `default`, so a type that would give it both is too narrow.
  const defaultArm = isSwitch(site) ? known.catchAll?.arm : undefined;
  return [...guesses.filter(({ catchAll }) => !defaultArm || catchAll?.arm === defaultArm), known];
}

/**
 * A member type that is inherited from a jar, such as `Thread.State`, shadows an enum of the package (JLS 6.4.1). We
 * cannot see it, but labels that the enum never had give it away.
 */
function isShadowedByJar({ unit, site, subject, cases }: View, suspects: (names: string[]) => ClassSymbol[]): boolean {
  if (!subject || !isEnum(subject) || subject.unit === unit) return false;
  const { name, constants } = subject.declaration;
  const names = cases.map(({ test }) => labelText(test.label));
  if (names.every((it) => it.includes(".") || constants.some((constant) => constant.name === it))) return false;
  if (unit.file.imports.some((it) => it.names.at(-1) === name) || suspects(names).includes(subject)) return false;
  for (let owner: ClassSymbol | undefined = symbolOf(unit, site.owner); owner; owner = ownerOf(owner)) {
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

function viewAs(unit: Unit, site: Site, selector: Type, basis: View["basis"]): View {
  const own = symbolsOf(upperBounds(selector)).filter((symbol) => !symbol.unit.isStub);
  const subject = own.find(isClosed) ?? own[0];
  const all = casesOf(unit, site, selector);
  const isTotal = ({ test }: Case): boolean =>
    test.kind === "any" || (test.kind === "type" && isSubtype(selector, test.type) === "yes");
  const total = all.find((it) => !it.isGuarded && isTotal(it));
  const arm = total?.arm ?? site.arms.find(({ labels }) => labels.some(({ kind }) => kind === "default"));
  const catchAll = arm ? { arm } : mustBeExhaustive(site, subject) ? undefined : {};
  return { unit, site, selector, subject, basis, cases: all.filter((it) => !isTotal(it)), catchAll };
}

/** JLS 14.11.2 and 15.28.1: every switch must be, but for a statement with only an enum's constants for labels. */
function mustBeExhaustive(site: Site, subject: ClassSymbol | undefined): boolean {
  if (site.form !== "switch-statement") return site.form === "switch-expression";
  const isClassic = labelsOf(site).every(({ kind }) => kind === "constant");
  return !isClassic || (subject !== undefined && !isEnum(subject) && isClosed(subject));
}

/** Whether a `sealwatch-ignore` comment stands on or just above the site or its catch-all. */
export function isIgnored(view: View): boolean {
  const { site, unit } = view;
  const lines = [site.span.line, site.statementLine, catchAllLine(view)];
  // A comment that opens the catch-all's body speaks of it, unless a site of its own starts there.
  const inside = view.catchAll?.arm ? view.catchAll.arm.bodyLine : site.endLine;
  if (!unit.file.sites.some(({ statementLine }) => statementLine === inside)) lines.push(inside);
  return unit.file.ignoredLines.some((line) => lines.includes(line));
}

export function catchAllLine({ site, catchAll }: View): number | undefined {
  return catchAll && (catchAll.arm?.span.line ?? site.sequel?.line);
}
