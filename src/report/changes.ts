/** The sentences that a report leads with: what became of each type, and what that led to. */
import type { Change, Finding } from "../analysis/contract/result.js";
import { clauseOf, count, lacksVariant, quote, simpleName, listOfSome, tally, withoutPackages } from "./wording.js";

const NAMED = 3;

export interface ChangedType {
  /** Never empty. */
  changes: Change[];
  findings: Finding[];
}

/** The types whose change led to findings, the most pressing first, and those whose change led to none. */
export function changedTypes(
  changes: readonly Change[],
  findings: readonly Finding[],
): { costly: ChangedType[]; harmless: ChangedType[] } {
  const types = new Map<string, ChangedType>();
  for (const change of changes) {
    if (!types.get(change.type)?.changes.push(change)) types.set(change.type, { changes: [change], findings: [] });
  }
  const costly = new Set<ChangedType>();
  for (const finding of findings) {
    for (const type of new Set(finding.causes.flatMap((cause) => types.get(cause.type) ?? []))) {
      type.findings.push(finding);
      costly.add(type);
    }
  }
  return { costly: [...costly], harmless: [...types.values()].filter((type) => !costly.has(type)) };
}

/** "`Parcel` gains `Pallet`, and 3 sites have no case for it." */
export function describeType(changes: readonly Change[], findings: readonly Finding[]): string {
  const what = describeChanges(changes);
  if (findings.length === 0) return `${what}, with nothing to report.`;
  if (!changes.every(({ kind }) => kind === "variant-added") || !findings.every(lacksVariant)) {
    return `${what}: ${tally(findings)}.`;
  }
  const it = new Set(changes.map(({ variant }) => variant)).size > 1 ? "some of them" : "it";
  return findings.some(({ rule }) => rule === "unlisted-variant")
    ? `${what}, and ${count(findings.length, "place lacks", "places lack")} ${it}.`
    : `${what}, and ${count(findings.length, "site has", "sites have")} no case for ${it}.`;
}

/** One sentence for all the types whose change led to nothing. Empty when there are none. */
export function describeHarmless(types: readonly ChangedType[]): string {
  const [only, ...others] = types;
  if (!only) return "";
  if (others.length === 0 && only.changes.length <= NAMED) return describeType(only.changes, []);
  const names = types.map(({ changes }) => quote(withoutPackages(changes[0]!.type)));
  return `${listOfSome(names, NAMED, "other type")} changed, with nothing to report.`;
}

/** "`Parcel` gains `Pallet` and `Crate`, and loses `Tube`" */
function describeChanges(changes: readonly Change[]): string {
  const isListed = ({ kind, type, variant }: Change): boolean =>
    (kind === "variant-added" || kind === "variant-removed") && variant !== type;
  const listed = changes.filter(isListed);
  const type = quote(withoutPackages(changes[0]!.type));
  const clause = (verb: string, kind: Change["kind"]): string[][] => {
    const names = listed.filter((it) => it.kind === kind).map(({ variant = "" }) => quote(simpleName(variant)));
    return names.length > 0 ? [[type, `${verb} ${listOfSome([...new Set(names)], NAMED, "other")}`]] : [];
  };
  const others = new Map(changes.filter((it) => !isListed(it)).map((it) => [clauseOf(it).join(), clauseOf(it)]));
  const clauses = [...clause("gains", "variant-added"), ...clause("loses", "variant-removed"), ...others.values()];
  const phrases = clauses.map(([subject, predicate], at) =>
    subject === clauses[at - 1]?.[0] ? predicate! : `${subject} ${predicate}`,
  );
  return phrases.length === 2 ? phrases.join(", and ") : listOfSome(phrases, NAMED, "other change");
}
