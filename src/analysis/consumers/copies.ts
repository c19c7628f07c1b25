import { isJava, layoutOf, projectOf } from "../../types/layout.js";
import type { Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";

/**
 * A consumer's copy of one of these types, if it also has Java in another module. The copy wins there too, although
 * that module may be compiled against the library:
 *
 *     package shop; public sealed interface Parcel { … }        // legacy/
 *     import shop.Parcel; … switch (parcel) { … }               // app/
 */
export function copyInOneModule({ files }: Snapshot, types: readonly string[]): string | undefined {
  const java = [...files.keys()].filter(isJava);
  const endings = [...new Set(types)].flatMap(filesThatMayDeclare);
  const copy = java.find((path) => endings.some((ending) => `/${path}`.endsWith(ending)) && !isTestCode(path));
  if (copy === undefined) return undefined;
  const moduleOf = (path: string): string | undefined => projectOf(layoutOf(files), path);
  return java.some((path) => moduleOf(path) !== moduleOf(copy)) ? copy : undefined;
}

/** `/shop/Parcel.java` and `/shop/Parcel/Box.java` for `shop.Parcel.Box` */
function filesThatMayDeclare(type: string): string[] {
  const names = type.split(".");
  return names.slice(1).map((_, at) => `/${names.slice(0, at + 2).join("/")}.java`);
}
