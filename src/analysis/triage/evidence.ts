/** Puts signs into the words that a reviewer would use. */
import { lastName } from "../changes/keys.js";
import type { Change, Evidence } from "../contract/result.js";
import type { Usage } from "./candidate.js";
import type { Peers, Signs } from "./signs.js";

export const code = (name: string): string => `\`${lastName(name)}\``;
const placeOf = ({ path, line }: Usage | Change): Pick<Evidence, "path" | "line"> => ({ path, line });

export function nounOf({ kind }: Usage): string {
  return `The ${kind}`;
}

/** Why a place is worth a look, strongest first. */
export function evidenceFor(signs: Signs, peers: Peers): Evidence[] {
  const { usage, share, twin, sibling, companion, child, gained } = signs;
  const [subject, isMost] = [nounOf(usage), share >= 0.5];
  const evidence = [
    child !== undefined && share < 1 && walkOf(usage, child),
    isMost && shareOf(signs),
    twin && twinOf(twin, usage, peers),
    sibling && share < 1 && siblingOf(sibling, signs),
    companion && share < 1 && companion.name !== sibling?.name && companionOf(companion, usage),
    gained.length > 0 && { kind: "partly-updated", text: `${subject} does name ${gainedOf(gained)}.` },
    usage.throws && { kind: "throws", text: `${subject} throws for a variant that it does not name.` },
  ].filter((it) => !!it);
  return isMost || evidence.length > Number(usage.throws) ? evidence : [shareOf(signs), ...evidence];
}

export function shareOf({ usage, named, others, share }: Signs, noun = "other variants"): Evidence {
  const all = others === 1 ? "the only other variant" : others === 2 ? `both ${noun}` : `all ${others} ${noun}`;
  const some = `${share < 1 / 3 ? "only " : ""}${named.length} of the ${others} ${noun}`;
  const count = share === 1 ? all : named.length > 0 ? some : `none of the ${noun}`;
  return { kind: "share", text: `${nounOf(usage)} names ${count}.` };
}

function walkOf(usage: Usage, child: string): Evidence {
  const text = `${nounOf(usage)} names every other variant that has children, and ${code(child)} has children too.`;
  return { kind: "walk", text };
}

function twinOf({ usage, variant, likeness }: NonNullable<Signs["twin"]>, own: Usage, peers: Peers): Evidence {
  const what = usage.kind === "list" || own.kind === "list" ? "variants" : "cases";
  const same = `${likeness === 1 ? "the same" : "much the same"} ${what}`;
  const isNamesake = usage.name === own.name;
  const place = `${isNamesake ? (usage.path === own.path ? "another list in " : "another ") : ""}\`${usage.name}\``;
  const news = peers.isEdited(usage.path) ? `You added ${code(variant)} to` : `${code(variant)} is in`;
  return { kind: "twin", text: `${news} ${place}, which otherwise has ${same}.`, ...placeOf(usage) };
}

function siblingOf({ name, variant }: NonNullable<Signs["sibling"]>, { usage, share }: Signs): Evidence {
  const verb = share < 0.5 ? "singles out" : "names";
  const text = `${nounOf(usage)} ${verb} ${code(name)}, whose name is the closest to ${code(variant)}.`;
  return { kind: "sibling", text };
}

function companionOf({ name, variant, usage }: NonNullable<Signs["companion"]>, own: Usage): Evidence {
  const text = `${nounOf(own)} names ${code(name)}, which shares a case with ${code(variant)} in \`${usage.name}\`.`;
  return { kind: "companion", text, ...placeOf(usage) };
}

function gainedOf([first, ...more]: string[]): string {
  return more.length > 0 ? `${code(first!)} and ${more.length} more of the new ones` : `the new ${code(first!)}`;
}

/** For a finding that is about no missing variant, what the change did to cause it. */
export function causeOf(change: Change): Evidence {
  const [type, variant] = [code(change.type), code(change.variant ?? "")];
  const isMoved = lastName(change.previous ?? "") === lastName(change.variant ?? "");
  const texts: Record<Change["kind"], string> = {
    "variant-added": `You added ${variant} to ${type}.`,
    "variant-removed": `You removed ${variant} from ${type}.`,
    "variant-renamed": isMoved ? `You moved ${variant}.` : `You renamed ${code(change.previous ?? "")} to ${variant}.`,
    "seal-opened": `You opened ${type} to any subtype.`,
    "record-changed": `You changed the components of ${type}.`,
  };
  return { kind: "change", text: texts[change.kind], ...(change.side === "head" && placeOf(change)) };
}
