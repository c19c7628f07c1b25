/** What Lombok writes into a class, which no source declares. */
import type { Field, Modifiers } from "../syntax/model.js";
import type { ClassSymbol } from "./program.js";

const MAKES_FINAL = ["Value", "UtilityClass"];
const MAKES_GETTERS = ["Getter", "Data", "Value"];

export function isFinalByLombok(symbol: ClassSymbol): boolean {
  const has = (name: string): boolean => argumentsOf(name, symbol.declaration, symbol) !== undefined;
  return MAKES_FINAL.some(has) && !has("NonFinal");
}

/** Each field that has a getter, under the getter's name. */
export function lombokGetters(symbol: ClassSymbol): Pick<Field, "name" | "type">[] {
  const { declaration } = symbol;
  const forAll = MAKES_GETTERS.map((name) => argumentsOf(name, declaration, symbol)).find((text) => text !== undefined);
  return declaration.fields.flatMap((field) => {
    const access = argumentsOf("Getter", field, symbol) ?? (field.modifiers.includes("static") ? undefined : forAll);
    if (access === undefined || access.includes("NONE")) return [];
    const accessors = argumentsOf("Accessors", field, symbol) ?? argumentsOf("Accessors", declaration, symbol);
    return [{ name: accessors?.includes("fluent=true") ? field.name : getterName(field), type: field.type }];
  });
}

function getterName({ name, type }: Field): string {
  const capitalized = name.charAt(0).toUpperCase() + name.slice(1);
  if (type.kind !== "primitive" || type.name !== "boolean") return `get${capitalized}`;
  return /^is\p{Lu}/u.test(name) ? name : `is${capitalized}`;
}

/** Undefined unless the annotation is there and is Lombok's: Spring and Immutables have a `Value` too. */
function argumentsOf(name: string, target: Modifiers, { unit }: ClassSymbol): string | undefined {
  const isImported = (): boolean => {
    const single = unit.file.imports.find(({ kind, names }) => kind === "single" && names.at(-1) === name);
    const candidates = single ? [single] : unit.file.imports.filter(({ kind }) => kind === "on-demand");
    return candidates.some(({ names }) => names[0] === "lombok");
  };
  const isLomboks = (names: string[]): boolean => (names.length > 1 ? names[0] === "lombok" : isImported());
  return target.annotations.find(({ names }) => names.at(-1) === name && isLomboks(names))?.arguments;
}
