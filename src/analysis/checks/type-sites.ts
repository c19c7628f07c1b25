import type { ClassSymbol } from "../../types/program.js";
import { symbolNamed } from "../changes/counterparts.js";
import { lastName, placeOf } from "../changes/keys.js";
import { relatedNames } from "../changes/related.js";
import type { Snapshot } from "../contract/snapshot.js";
import { sitesIn } from "../sites/candidates.js";
import { placeOfSite, restsOnWords, typingsOf, type TypedSite } from "../sites/typed-site.js";
import type { Analysis } from "../sources/analysis.js";
import { eachUnit, filesUsing, openProgram } from "../sources/tree.js";

/**
 * Asks a question of each site that could be over a type, and joins the answers. The question gets the types that the
 * selector may have, and the type as that site's program knows it.
 */
export async function eachSiteOver<Answer>(
  analysis: Analysis,
  head: Snapshot,
  chosen: ClassSymbol,
  question: (typings: TypedSite[], type: ClassSymbol) => Answer[],
): Promise<Answer[]> {
  const labels = new Set((await analysis.each([chosen], relatedNames, placeOf)).map(lastName));
  const focusByFile = await filesUsing(analysis, head, { labels, supertypes: new Set() });
  const program = openProgram(analysis, head, focusByFile, true);
  const sites = await eachUnit(analysis, program, [...focusByFile.keys()], (unit) => sitesIn(analysis, unit, labels));
  return analysis.each(
    sites,
    (at) => {
      const type = symbolNamed(program, chosen.unit.path, chosen.name)!;
      const hasAll = (names: string[]): boolean =>
        names.every((name) => type.declaration.constants.some((it) => it.name === name));
      const typings = typingsOf(at, (names) => (hasAll(names) ? [type] : []));
      return question(
        typings.filter((typed) => !analysis.options.resolvedOnly || !restsOnWords(typed)),
        type,
      );
    },
    placeOfSite,
  );
}
