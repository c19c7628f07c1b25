import { createHash } from "node:crypto";
import type { Site } from "../../syntax/sites/site.js";
import { symbolOf } from "../../types/program.js";
import type { Draft } from "../rules/draft.js";
import { methodOf } from "../sites/typed-site.js";

/**
 * A site is known by its method, its selector and its rank among the like. A declaration is known by its name. Posted
 * comments hold these fingerprints, so they must not change.
 */
export function fingerprintOf({ rule, unit, span, assessment }: Draft): string {
  const identities = assessment
    ? unit.file.sites
        .toSorted((a, b) => Number(ranksLast(a)) - Number(ranksLast(b)))
        .map((site) => ({ at: site === assessment.site, name: `${methodOf({ unit, site })} ${site.selectorText}` }))
    : unit.file.declarations.map((it) => ({ at: it.span === span, name: `${rule} ${symbolOf(unit, it).name}` }));
  const own = identities.find(({ at }) => at)!;
  const rank = identities.filter(({ name }) => name === own.name).indexOf(own);
  return createHash("sha256")
    .update(JSON.stringify([unit.path, own.name, rank]))
    .digest("hex")
    .slice(0, 16);
}

/** Version 1 of the markers counts switches and plain chains. Any other site must leave their ranks as they are. */
function ranksLast(site: Site): boolean {
  return site.kind === "chain" && !site.isPlain;
}
