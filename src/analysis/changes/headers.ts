/** Whether a declaration changed in a way that a hierarchy or a pattern could notice. */
import type { TypeReference } from "../../syntax/model.js";
import { referenceText } from "../../syntax/names.js";
import { declaredSupertypes, isFinal, isSealed, permittedTypes } from "../../types/hierarchy.js";
import { resolveType } from "../../types/names.js";
import type { ClassSymbol } from "../../types/program.js";
import { typeName } from "../../types/type.js";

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
  const permitted = isSealed(symbol) ? permittedTypes(symbol).map(typeName).sort() : [];
  return JSON.stringify([shape(symbol), declaredSupertypes(symbol).map(typeName).sort(), permitted]);
}

export function writtenComponents({ declaration }: ClassSymbol): string {
  return declaration.kind === "record" ? declaration.components.map(({ type }) => referenceText(type)).join() : "none";
}

export function resolvedComponents({ unit, declaration }: ClassSymbol): string {
  if (declaration.kind !== "record") return "none";
  return declaration.components.map(({ type }) => typeName(resolveType(unit, type))).join();
}

function shape(symbol: ClassSymbol): unknown {
  const { kind, modifiers, constants, typeParameters } = symbol.declaration;
  return [
    [symbol.name, kind, isFinal(symbol), SHAPING_MODIFIERS.filter((modifier) => modifiers.includes(modifier))],
    constants.map(({ name }) => name).sort(),
    typeParameters.map(({ bounds }) => bounds.map(referenceText)),
  ];
}
