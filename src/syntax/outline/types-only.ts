import { detached } from "../detached.js";
import { decodeSource } from "../encoding.js";
import { unescape } from "../escapes.js";
import { lineAt, linesOf } from "../lines.js";
import type { Import, Scope, SourceFile, Span, TypeDeclaration } from "../model.js";
import type { Brackets, OutlineStatement } from "./model.js";
import { namesBetween, packageOf } from "./names.js";
import { outlineOf } from "./outline.js";

/**
 * A file's imports and member types, with nothing in them but what they extend. That is all it takes to say what the
 * name of a type means, and it needs no parser.
 */
export function typesOnly(bytes: Uint8Array): SourceFile {
  const written = decodeSource(bytes);
  const { text, origin } = unescape(written);
  const outline = outlineOf(text, []);
  const { tokens, types, file } = outline;
  const lines = linesOf(written);
  const spanOf = (at: number): Span => {
    const [start, end] = [origin(tokens[at]!.start), origin(tokens[at]!.end)];
    return { start, end, line: lineAt(lines, start) };
  };

  function importOf({ first, last }: OutlineStatement): Import {
    const words = detached(namesBetween(tokens, first + 1, last - 1));
    const isStatic = words[0] === "static";
    const isModule = words[0] === "module" && tokens[first + 2]?.text !== ".";
    const kind = isModule ? "module" : words.at(-1) === "*" ? "on-demand" : "single";
    const names = words.slice(isStatic || isModule ? 1 : 0).filter((word) => word !== "*");
    return { kind, isStatic, names, span: spanOf(first) };
  }

  const bodies = new Map<Brackets | undefined, Scope & { kind: "body" }>();
  for (const { kind, keyword, body, isLocal, ...header } of types) {
    const scope = bodies.get(body.parent);
    if (isLocal || kind === "anonymous" || kind === "constant" || (!scope && body.parent !== file)) continue;
    const { name, modifiers, supertypes } = detached(header);
    const owner = scope?.declaration;
    const declaration: TypeDeclaration = {
      ...{ annotations: [], typeParameters: [], components: [], constants: [], fields: [] },
      ...{ methods: [], constructors: [], members: [], bodies: [] },
      kind: kind === "annotation" ? "interface" : kind,
      placement: owner ? "member" : "top-level",
      name,
      span: spanOf(keyword + 1),
      owner,
      modifiers: owner?.kind === "interface" ? [...modifiers, "public", "static"] : modifiers,
      supertypes: supertypes.map((names) => ({ kind: "named", names, arguments: [], scope })),
    };
    owner?.members.push(declaration);
    bodies.set(body, { kind: "body", declaration, parent: scope });
  }
  return {
    package: detached(packageOf(outline)),
    imports: file.statements.filter(({ role }) => role === "import").map(importOf),
    declarations: [...bodies.values()].map(({ declaration }) => declaration),
    sites: [],
    ignoreComments: [],
  };
}
