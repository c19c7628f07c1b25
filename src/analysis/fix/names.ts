/** How a site should name a class: as its other labels do, and only if it may. */
import { hasCanonicalName } from "../../types/hierarchy.js";
import { memoized } from "../../types/memo.js";
import { isInScopeOrImported } from "../../types/names.js";
import { outermost, symbolOf, type ClassSymbol, type Unit } from "../../types/program.js";
import { isAccessible, nestedNames, spellingsOf } from "../../types/spelling.js";
import { labelText } from "../../syntax/names.js";
import { flatten } from "../sites/labels.js";
import type { TypedSite } from "../sites/typed-site.js";

export interface Naming {
  text: string;
  /** Whether the site can compile this name. */
  isLegal: boolean;
  /** The import that the name needs. */
  imported?: string;
}

export function nameWithoutImport(typed: TypedSite, symbol: ClassSymbol): Naming {
  const from = symbolOf(typed.unit, typed.site.body.owner);
  const spellings = spellingsOf(symbol, typed.unit, typed.site.scope);
  const legal = spellings.filter((names) => isAccessible(symbol, from, names.length));
  const names = legal.find(({ length }) => length === customaryLength(typed, symbol)) ?? legal[0] ?? spellings[0];
  return { text: names?.join(".") ?? symbol.name, isLegal: legal.length > 0 };
}

/** For a sentence, where a package would only be in the way. */
export function nameInProse(typed: TypedSite, symbol: ClassSymbol): string {
  const { text } = nameWithoutImport(typed, symbol);
  return text === symbol.name ? nestedNames(symbol).join(".") : text;
}

/** Imports the class, or the one around it, where the other labels go by imports and the name is free. */
export function nameWithImport(typed: TypedSite, symbol: ClassSymbol, fileText: string): Naming {
  const plain = nameWithoutImport(typed, symbol);
  const nested = nestedNames(symbol);
  const customary = customaryLength(typed, symbol) ?? nested.length;
  if (!plain.isLegal || !symbol.unit.file.package || !hasCanonicalName(symbol.declaration)) return plain;
  if (customary > nested.length || plain.text.split(".").length <= customary) return plain;

  const imported = customary === 1 ? symbol : outermost(symbol);
  const { name } = imported.declaration;
  const claims = claimsIn(typed.unit);
  const isFree =
    !isInScopeOrImported(typed.unit, typed.site.scope, name) && !fileText.split(/[^\p{L}\p{N}_$]+/u).includes(name);
  if (!isFree || (claims.get(name) ?? imported) !== imported) return plain;
  claims.set(name, imported);
  return { text: customary === 1 ? name : nested.join("."), isLegal: true, imported: imported.name };
}

/** The simple names that fixes in a file have imported, so that two fixes cannot import one name for two classes. */
const claimsIn: (unit: Unit) => Map<string, ClassSymbol> = memoized(() => new Map<string, ClassSymbol>());

/** How many names the site spends on a sibling of this class. */
function customaryLength(typed: TypedSite, { declaration, unit }: ClassSymbol): number | undefined {
  for (const test of typed.cases.flatMap((it) => flatten(it.test))) {
    if (test.kind === "any" || test.type.kind !== "class") continue;
    const other = test.type.symbol;
    if (other.declaration.owner !== declaration.owner || other.unit.file.package !== unit.file.package) continue;
    const { length } = labelText(test.label)
      .replace(/[(<].*/, "")
      .split(".");
    if (test.kind !== "constant") return length;
    if (length > 1) return length - 1;
  }
  return undefined;
}
