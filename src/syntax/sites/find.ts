import type { SourceFile } from "../model.js";
import { walk } from "../walk.js";
import { CHAIN_CUE, chainAt, chainsAmong } from "./chain.js";
import type { Cue, Site, Surroundings } from "./site.js";
import { SWITCH_CUE, switchAt, switchesAmong } from "./switch.js";

/** What the search must find for each kind of site. */
export const CUES: Record<Site["kind"], Cue> = { switch: SWITCH_CUE, chain: CHAIN_CUE };

/** The sites of a file, in its order. */
export function sitesOf(file: SourceFile, code: Surroundings["code"]): Site[] {
  const sites: Site[] = [];
  const taken = new Set<object>();
  for (const body of file.declarations.flatMap(({ bodies }) => bodies)) {
    walk(body.statements, {
      list(statements, around) {
        const where = { body, around, code };
        sites.push(...switchesAmong(statements, where), ...chainsAmong(statements, where, taken));
      },
      expression(expression, around) {
        if (expression.kind !== "choice") return;
        const where = { body, around, code };
        sites.push(...switchAt(expression, where), ...chainAt(expression, where, taken));
      },
    });
  }
  return sites.sort((a, b) => a.span.start - b.span.start);
}
