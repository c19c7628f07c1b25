import { ancestorsOf, isClosed, sealedParents } from "../types/hierarchy.js";
import type { ClassSymbol } from "../types/program.js";
import { loneNodeOf } from "./changes/picture.js";
import { placeOf } from "./changes/keys.js";
import { checkVariant } from "./checks/backlog.js";
import { checkNextVariant } from "./checks/impact.js";
import { findNamed, type Named } from "./checks/named-type.js";
import { columnsStoring } from "./checks/stored.js";
import type { Impact } from "./contract/result.js";
import type { Snapshot } from "./contract/snapshot.js";
import { nodesOf, variantsIn } from "./lists/hierarchy.js";
import { listsForNextVariant, listsLacking } from "./checks/list-impact.js";
import { hierarchiesOf, type Head } from "./lists/named.js";
import { startAnalysis, type Analysis } from "./sources/analysis.js";
import type { Options } from "./sources/options.js";
import { openProgram } from "./sources/tree.js";
import { triage } from "./triage/triage.js";

/**
 * For a type, the sites and lists that a new variant would reach. For a variant, those that still lack it. The name may
 * be simple, nested or qualified. Where modules share a qualified name, `path#Name` picks one.
 */
export async function impact(snapshot: Snapshot, name: string, options: Options = {}): Promise<Impact> {
  const analysis = startAnalysis(options);
  const head = { snapshot, program: openProgram(analysis, snapshot, new Map(), true) };
  const named = await findNamed(analysis, head, name);
  if ("kind" in named) return named;

  const { type, constant } = named;
  const isLeaf = !isClosed(type) && (await analysis.each([type], sealedParents, placeOf)).length > 0;
  const forecast = constant !== undefined || isLeaf ? undefined : await forecastOf(analysis, head, type);
  return forecast ?? (await backlogOf(analysis, head, named)) ?? { kind: "not-closed", name: type.name };
}

/** Undefined for a class that has no subtype. */
async function forecastOf(analysis: Analysis, head: Head, type: ClassSymbol): Promise<Impact | undefined> {
  const [own] = await hierarchiesOf(analysis, head.snapshot, [type]);
  if (!own && !isClosed(type)) return undefined;
  const { hierarchy, sites } = isClosed(type)
    ? await checkNextVariant(analysis, head.snapshot, type)
    : { hierarchy: { ...loneNodeOf(type), children: nodesOf(own!) }, sites: [] };
  const lists = own ? await listsForNextVariant(analysis, head, own, sites) : [];
  const stored = await columnsStoring(analysis, head.snapshot, type);
  const more = { ...(lists.length > 0 && { lists }), ...(stored.length > 0 && { stored }) };
  return { kind: "found", head: head.snapshot.id, hierarchy, sites, ...more, skipped: analysis.skipped() };
}

/** Undefined for a class that is a variant of nothing. */
async function backlogOf(analysis: Analysis, head: Head, { type, constant }: Named): Promise<Impact | undefined> {
  const variant = constant === undefined ? type.name : `${type.name}.${constant}`;
  const supertypes = (): ClassSymbol[] => [...ancestorsOf(type).classes].slice(1);
  const above = constant === undefined ? await analysis.each([type], supertypes, placeOf) : [type];
  const [closed] = constant === undefined ? await analysis.each([type], sealedParents, placeOf) : [type];
  const hierarchies = (await hierarchiesOf(analysis, head.snapshot, above)).filter((it) =>
    variantsIn(it).includes(variant),
  );
  const owner = closed ?? hierarchies[0];
  if (!owner) return undefined;

  const sites = closed ? await checkVariant(analysis, head.snapshot, closed, variant) : { candidates: [], usages: [] };
  const additions = hierarchies.map((hierarchy) => ({ hierarchy, variants: [variant] }));
  const peers = { added: new Set([variant]), usages: sites.usages, isEdited: () => false };
  const lists = await listsLacking(analysis, head, additions, peers);
  const line = type.declaration.constants.find(({ name }) => name === constant)?.span.line;
  const findings = triage([...sites.candidates, ...lists.candidates], lists.peers);
  return {
    kind: "backlog",
    head: head.snapshot.id,
    type: closed?.name ?? findings[0]?.type ?? owner.name,
    variant,
    ...placeOf(type),
    ...(line !== undefined && { line }),
    findings,
    skipped: analysis.skipped(),
  };
}
