/** Gives stale labels the new names of their variants. */
import { lineText, positionAt, type Lines } from "../../syntax/lines.js";
import type { Label, Span } from "../../syntax/model.js";
import { labelText } from "../../syntax/names.js";
import { symbolsOf } from "../../types/hierarchy.js";
import { resolveQualified } from "../../types/names.js";
import type { Variant } from "../../types/variants.js";
import type { Fix, Replacement } from "../contract/result.js";
import type { Renames } from "../sites/renamed.js";
import type { TypedSite } from "../sites/typed-site.js";
import { nameWithoutImport } from "./names.js";

/** `more` adds the cases that the site lacks even then. A suggestion has one line, so it takes the first rename alone. */
export function renameFix(typed: TypedSite, renames: Renames, more: Fix | undefined, source: Lines): Fix | undefined {
  const plans = [...renames].map(([label, variant]) => planFor(typed, label, variant, source));
  if (!plans.every((plan) => plan !== undefined)) return undefined;
  const { line } = plans[0]!.alone;
  const onLine = plans.map(({ alone }) => alone).filter((it) => it.line === line);
  const text = onLine
    .toSorted((a, b) => b.column - a.column)
    .reduce(
      (code, it) => code.slice(0, it.column - 1) + it.text + code.slice(it.endColumn - 1),
      lineText(source, line),
    );
  return {
    cases: more?.cases ?? [],
    suggestion: { line, replacement: [text] },
    insertions: more?.insertions ?? [],
    replacements: plans.flatMap(({ withImport }) => withImport),
  };
}

/** The edit that needs no other, and the edits that also bring the label's import up to date. */
function planFor(
  typed: TypedSite,
  label: Label,
  variant: Variant,
  source: Lines,
): { alone: Replacement; withImport: Replacement[] } | undefined {
  const written = labelText(label).replace(/[(<].*/, "");
  const [symbol] = symbolsOf([variant.type]);
  const { text, isLegal } = nameWithoutImport(typed, symbol!);
  const name = variant.constant?.name ?? symbol!.declaration.name;
  const alone = replacing(written, variant.constant ? written.replace(/[^.]+$/, name) : text, label.span, source);
  if (!alone || !(isLegal || variant.constant)) return undefined;

  const imported = typed.unit.file.imports.find(({ kind, names }) => kind === "single" && names.at(-1) === written);
  if (!imported || resolveQualified(typed.unit, imported.names).kind === "class") return { alone, withImport: [alone] };
  const update = replacing(
    imported.names.join("."),
    variant.constant ? `${symbol!.name}.${name}` : symbol!.name,
    imported.span,
    source,
  );
  return update && { alone, withImport: [update, { ...alone, text: name }] };
}

/** Undefined if the name is not written in one piece. */
function replacing(old: string, text: string, { start, end }: Span, source: Lines): Replacement | undefined {
  const words = source.text.slice(start, end).matchAll(/[\p{L}\p{N}_$.]+/gu);
  const found = [...words].find(([word]) => word === old);
  const place = found && positionAt(source, start + found.index);
  return place && { ...place, endColumn: place.column + old.length, text };
}
