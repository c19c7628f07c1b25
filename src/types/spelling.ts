/** How code in some scope can name a class. */
import type { Scope } from "../syntax/model.js";
import { ancestorsOf, hasCanonicalName, hasModifier } from "./hierarchy.js";
import { moduleInfoOf } from "./modules.js";
import { isInScopeOrImported, resolveName } from "./names.js";
import { outermost, ownerOf, symbolOf, unitAt, type ClassSymbol, type Unit } from "./program.js";

/** The names that mean this class here without a new import, shortest first. */
export function spellingsOf(symbol: ClassSymbol, unit: Unit, scope: Scope): string[][] {
  const nested = nestedNames(symbol);
  const suffixes = nested.map((_, index) => nested.slice(-1 - index));
  const candidates = suffixes.filter(
    (names) => names.length === nested.length || isInScopeOrImported(unit, scope, names[0]!),
  );
  if (hasCanonicalName(symbol.declaration)) candidates.push(symbol.name.split("."));
  return candidates.filter((names) => {
    const type = resolveName(unit, scope, names);
    return type.kind === "class" && type.symbol === symbol;
  });
}

/** From the top-level or local class down: `Parcel`, `Pallet`. */
export function nestedNames(symbol: ClassSymbol): string[] {
  const owner = symbol.declaration.placement === "member" ? ownerOf(symbol) : undefined;
  return [...(owner ? nestedNames(owner) : []), symbol.declaration.name].filter(Boolean);
}

/** Whether code in the class `from` may use the last `length` names of a class (JLS 6.6.1). */
export function isAccessible(symbol: ClassSymbol, from: ClassSymbol, length = Infinity): boolean {
  const owner = length > 1 && symbol.declaration.placement === "member" ? ownerOf(symbol) : undefined;
  if (owner && !isAccessible(owner, from, length - 1)) return false;
  if (outermost(symbol) === outermost(from) || symbol.unit.isStub) return true;
  if (hasModifier(symbol, "private")) return false;
  if (symbol.unit.file.package === from.unit.file.package) return true;
  if (!isExported(symbol.unit, from.unit)) return false;
  return hasModifier(symbol, "public") || (hasModifier(symbol, "protected") && isWithinHeir(from, symbol));
}

function isWithinHeir(from: ClassSymbol, { unit, declaration }: ClassSymbol): boolean {
  const outer = ownerOf(from);
  if (declaration.owner && ancestorsOf(from).classes.has(symbolOf(unit, declaration.owner))) return true;
  return outer !== undefined && isWithinHeir(outer, symbolOf(unit, declaration));
}

function isExported(unit: Unit, to: Unit): boolean {
  const info = moduleInfoOf(unit);
  if (info === undefined || info === moduleInfoOf(to)) return true;
  return unitAt(unit.program, info).file.module?.exports.includes(unit.file.package) ?? true;
}
