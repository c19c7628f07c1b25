/** The words by which a line of a description can name a finding. */
import type { Finding } from "../../analysis/contract/result.js";
import { isJava } from "../../analysis/contract/snapshot.js";
import { fileName, placeName } from "../../report/entries.js";
import { shorten } from "../../report/markdown/places.js";
import { simpleName } from "../../report/wording.js";
import type { Locate } from "../source/locate.js";

const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$.]*/gu;

/** Its fingerprint, and its place as any report prints it: `Postage.cents`, `Postage.java:5`, `icons.ts`. */
export function namesOfPlace(finding: Finding, locate: Locate): string[] {
  const name = placeName(finding);
  const files = [finding, locate(finding)].flatMap(({ path, line }) =>
    [path, fileName(path)].flatMap((file) => [`${file}:${line}`, ...(name && isJava(path) ? [] : [file])]),
  );
  return [finding.fingerprint, ...files, ...(name ? [name, shorten(name, finding)] : [])];
}

/** For each variant that the finding misses, its names: `Pallet`, `Parcel.Pallet`, `shop.Parcel.Pallet`. */
export function namesOfMissing({ missing, causes, type }: Finding): { variant: string; names: string[] }[] {
  return missing.flatMap((pattern) => {
    const spelled = pattern.match(NAME)?.filter((name) => name !== "_") ?? [pattern];
    const isSpelled = (name: string): boolean => spelled.some((it) => simpleName(it) === simpleName(name));
    // In `Move(_, Cell.Flag _)` either may be the new one. And `Freight` stands for the new variants below it.
    const added = causes.flatMap(({ type, variant }) =>
      variant && (isSpelled(variant) || isSpelled(type)) ? [{ type, variant }] : [],
    );
    return (added.length > 0 ? added : [{ type, variant: spelled.at(-1)! }]).map(({ type, variant }) => ({
      variant: simpleName(variant),
      names: [pattern, ...[variant, `${type}.${simpleName(variant)}`].flatMap(endsOf)],
    }));
  });
}

/** `a.b.C`, `b.C` and `C` */
function endsOf(name: string): string[] {
  return name.split(".").map((_, index, steps) => steps.slice(index).join("."));
}
