/** Whether a declaration changed in a way that a hierarchy or a pattern could notice. */
import type { TypeReference } from "../../syntax/model.js";
import { referenceText } from "../../syntax/names.js";
import { declaredSupertypes, isFinal, isSealed, permittedTypes } from "../../types/hierarchy.js";
import { resolveType } from "../../types/names.js";
import type { ClassSymbol } from "../../types/program.js";
import { typeName, type Type } from "../../types/type.js";
import type { Sides } from "./sides.js";

const SHAPING_MODIFIERS = ["sealed", "non-sealed", "abstract"];

/** The header as written, with the imports that could give its names another meaning. It costs no reads. */
export function writtenHeader(symbol: ClassSymbol): string {
  const { declaration, unit } = symbol;
  const types: TypeReference[] = [
    ...declaration.supertypes,
    ...(declaration.permits ?? []),
    ...declaration.components.map(({ type }) => type),
  ];
  const written = types.map(referenceText).join(" ");
  const words = new Set(written.split(/[\s.,<>[\]&?]+/));
  const imports = unit.file.imports.filter(
    ({ kind, names }) => written && (kind !== "single" || words.has(names.at(-1)!)),
  );
  return JSON.stringify([
    unit.path,
    shape(symbol),
    written,
    declaration.permits?.length,
    imports.map((it) => it.names),
  ]);
}

/** The header with its names resolved. */
export function resolvedHeader(symbol: ClassSymbol): string {
  const names = (types: Type[]): string[] => types.map((type) => typeName(type)).sort();
  return JSON.stringify([
    shape(symbol),
    names(declaredSupertypes(symbol)),
    names(isSealed(symbol) ? permittedTypes(symbol) : []),
  ]);
}

/** Whether a pattern for the old record could fail to fit the current one. */
export function hasOtherComponents(old: ClassSymbol, current: ClassSymbol, sides: Sides): boolean {
  if (old.declaration.kind !== "record") return false;
  const [before, after] = [old.declaration.components, current.declaration.components];
  if (current.declaration.kind !== "record" || before.length !== after.length) return true;
  const nameAtHead = (symbol: ClassSymbol): string => (sides.atHead(symbol) ?? symbol).name;
  return before.some(({ type }, index) => {
    const other = after[index]!.type;
    if (referenceText(type) === referenceText(other)) return false;
    return typeName(resolveType(old.unit, type), nameAtHead) !== typeName(resolveType(current.unit, other));
  });
}

function shape(symbol: ClassSymbol): unknown {
  const { kind, modifiers, constants, typeParameters } = symbol.declaration;
  return [
    [symbol.name, kind, isFinal(symbol), SHAPING_MODIFIERS.filter((modifier) => modifiers.includes(modifier))],
    constants.map(({ name }) => name).sort(),
    typeParameters.map(({ bounds }) => bounds.map(referenceText)),
  ];
}
