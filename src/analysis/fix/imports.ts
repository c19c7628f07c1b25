import { pastTrailingComment, type Lines } from "../../syntax/lines.js";
import type { SourceFile } from "../../syntax/model.js";

/** Where an import goes: in order among the others, or else below the package. */
export function placeImport(name: string, file: SourceFile, source: Lines): { offset: number; text: string }[] {
  const statement = `import ${name};`;
  const plain = file.imports.filter(({ isStatic, kind }) => !isStatic && kind !== "module");
  // Files group their imports in many ways, but keep those of one package together.
  const shared = (names: string[]): number => name.split(".").findIndex((part, index) => part !== names[index]);
  const most = Math.max(...plain.map(({ names }) => shared(names)));
  const kin = plain.filter(({ names }) => shared(names) === most);
  const next = kin.find(({ names }) => names.join(".") > name);
  if (next) return [{ offset: next.span.start, text: `${statement}\n` }];

  const previous = (kin.at(-1) ?? file.imports.at(-1))?.span ?? file.packageSpan;
  if (!previous) return [{ offset: 0, text: `${statement}\n` }];
  const offset = pastTrailingComment(source, previous.end);
  // The blank line is an insertion of its own, so that several new imports share it.
  return [...(file.imports.length === 0 ? [{ offset, text: "\n" }] : []), { offset, text: `\n${statement}` }];
}
