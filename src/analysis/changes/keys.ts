import { memoized } from "../../types/memo.js";
import type { ClassSymbol } from "../../types/program.js";
import { variantName, type Variant } from "../../types/variants.js";
import type { Place } from "../contract/result.js";

/** Names a class or an enum constant in one tree. The path is in it because modules may share a qualified name. */
export type Key = string;

export function keyOf(symbol: ClassSymbol, constant?: string): Key {
  return `${symbol.unit.path}#${symbol.name}${constant === undefined ? "" : `.${constant}`}`;
}

/** Every site asks this of each variant that it leaves out. */
export const variantKey = memoized((variant: Variant): Key =>
  variant.type.kind === "class" ? keyOf(variant.type.symbol, variant.constant?.name) : variantName(variant),
);

export function placeOf({ unit, declaration }: ClassSymbol): Place {
  return { path: unit.path, line: declaration.span.line };
}

export function lastName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(".") + 1);
}
