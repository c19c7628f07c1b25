import { posix } from "node:path";
import { LOMBOK_CONFIG, lombokConfig, type LombokConfig } from "../../builds/lombok-config.js";
import type { Modifiers } from "../../syntax/model.js";
import { foldersAbove } from "../layout.js";
import { memoized } from "../memo.js";
import type { ClassSymbol, Unit } from "../program.js";

export function isFinalByLombok({ declaration, unit }: ClassSymbol): boolean {
  const has = (...names: string[]): boolean => argumentsOf(names, declaration, unit) !== undefined;
  return has("Value", "UtilityClass") && !has("NonFinal");
}

/** Undefined unless one of the annotations is there and is Lombok's: Spring and Immutables have a `Value` too. */
export function argumentsOf(wanted: readonly string[], target: Modifiers, unit: Unit): string | undefined {
  const isImported = (name: string): boolean => {
    const single = unit.file.imports.find(({ kind, names }) => kind === "single" && names.at(-1) === name);
    const candidates = single ? [single] : unit.file.imports.filter(({ kind }) => kind === "on-demand");
    return candidates.some(({ names }) => names[0] === "lombok");
  };
  const isLomboks = (names: string[]): boolean => (names.length > 1 ? names[0] === "lombok" : isImported(names[0]!));
  const found = wanted.map((name) => target.annotations.find(({ names }) => names.at(-1) === name && isLomboks(names)));
  return found.find(Boolean)?.arguments;
}

/** The values of one element, without quotes: `m` and `_` for `prefix` in `fluent=true,prefix={"m","_"}`. */
export function valuesOf(element: string, written: string | undefined): string[] | undefined {
  if (!written) return undefined;
  const value = new RegExp(`(?:^|,)${element}=(\\{[^}]*|[^,]*)`).exec(written)?.[1];
  return value?.replace(/[{"]/g, "").split(",");
}

export const configOf = memoized(({ path, program: { sources } }: Unit): LombokConfig => {
  const paths = foldersAbove(path).map((folder) => posix.join(folder, LOMBOK_CONFIG));
  return lombokConfig(sources.texts(paths.filter((it) => sources.blobs.has(it))));
});
