/**
 * Half of what is left after pruning would be imports, and methods without their code:
 *
 *     import java.util.List;
 *     @Override public <T> List<T> sorted(Map<String, ? extends T> items, int... ranks) throws IOException { }
 *
 * Those in such a plain form are read from their tokens, to the same result as the parser would give. All others are
 * left to the parser, and so is anything that is not valid.
 */
import type { Import, Method, NamedReference, Scope, TypeParameter, TypeReference } from "../model.js";
import type { OutlineMember } from "../outline/members.js";
import type { Range } from "../outline/model.js";
import type { SourceText } from "../text.js";
import { Cursor, MODIFIERS, PRIMITIVES } from "./cursor.js";

/** Type arguments that nest deeper are left to the parser, which has a limit of its own. */
const DEEPEST = 20;

/** A method whose types do not know their scope until its class has been read. */
export interface PlainSignature {
  isConstructor: boolean;
  inScope(scope: Scope): Method;
}

export function plainImport(source: SourceText, [keyword, semicolon]: Range): Import | undefined {
  const { tokens } = source.outline;
  if (tokens[semicolon]!.text !== ";" || tokens[keyword]!.text !== "import") return undefined;
  const isStatic = tokens[keyword + 1]!.text === "static";
  const kind = tokens[semicolon - 1]!.text === "*" && tokens[semicolon - 2]!.text === "." ? "on-demand" : "single";
  const cursor = new Cursor(tokens, keyword + (isStatic ? 2 : 1));
  const names = cursor.dottedName();
  if (!cursor.isPlain || cursor.at !== (kind === "single" ? semicolon : semicolon - 2)) return undefined;
  return { kind, isStatic, names, span: source.span(tokens[keyword]!.start, tokens[semicolon]!.end) };
}

export function plainSignature(source: SourceText, member: OutlineMember): PlainSignature | undefined {
  const { tokens } = source.outline;
  const [first, last] = member.range;
  const cursor = new Cursor(tokens, first);
  const named: NamedReference[] = [];

  const readModifiers = (accepts: (word: string) => boolean): Pick<Method, "modifiers" | "annotations"> => {
    const [modifiers, annotations]: [string[], Method["annotations"]] = [[], []];
    while (cursor.text === "@" || accepts(cursor.text)) {
      if (!cursor.takes("@")) modifiers.push(tokens[cursor.at++]!.text);
      else annotations.push({ names: cursor.dottedName(), arguments: cursor.text === "(" ? readArguments() : "" });
    }
    return { modifiers, annotations };
  };
  const readArguments = (): string => {
    const [open, close] = [cursor.at, tokens[cursor.at]!.pair!.close];
    cursor.at = close + 1;
    if (close === open + 1) return "";
    return source.code(source.span(tokens[open + 1]!.start, tokens[close - 1]!.end)).replaceAll(" ", "");
  };
  const readType = (depth = 0): TypeReference => {
    let type: TypeReference;
    if (PRIMITIVES.has(cursor.text)) type = { kind: "primitive", name: tokens[cursor.at++]!.text };
    else {
      named.push((type = { kind: "named", names: cursor.dottedName(), arguments: [], scope: undefined }));
      if (depth < DEEPEST && cursor.takes("<"))
        type.arguments = cursor.list(() => readTypeArgument(depth + 1), ",", ">");
    }
    for (; cursor.takes("["); cursor.expect("]")) type = { kind: "array", element: type };
    return type;
  };
  const readTypeArgument = (depth: number): TypeReference => {
    if (!cursor.takes("?")) return readType(depth);
    const direction = cursor.text === "super" ? "super" : "extends";
    return { kind: "wildcard", direction, bound: cursor.takes(direction) ? readType(depth) : undefined };
  };
  const readTypeParameter = (): TypeParameter => ({
    name: cursor.name(),
    bounds: cursor.takes("extends") ? cursor.list(readType, "&") : [],
  });
  let isVarargs = false;
  const readParameter = (): TypeReference => {
    readModifiers((word) => word === "final");
    const element = readType();
    isVarargs = cursor.takes(".") && cursor.expect(".") && cursor.expect(".");
    cursor.name();
    return isVarargs ? { kind: "array", element } : element;
  };

  const { modifiers, annotations } = readModifiers((word) => MODIFIERS.has(word));
  const isConstructor = cursor.at + 1 === member.parameters?.[0];
  const typeParameters = cursor.takes("<") ? cursor.list(readTypeParameter, ",", ">") : [];
  const result: TypeReference =
    isConstructor || cursor.takes("void") ? { kind: "primitive", name: "void" } : readType();
  const span = source.span(tokens[cursor.at]?.start ?? 0, tokens[last]!.end);
  const name = cursor.name();
  const parameters = cursor.expect("(") && !cursor.takes(")") ? cursor.list(readParameter, ",", ")") : [];
  if (cursor.takes("throws")) cursor.list(() => cursor.dottedName(), ",");
  const endsHere =
    cursor.text === "{" ? tokens[cursor.at]!.pair!.close === last : cursor.text === ";" && !isConstructor;
  if (!cursor.isPlain || !endsHere) return undefined;

  return {
    isConstructor,
    inScope(parent) {
      const scope: Scope =
        typeParameters.length > 0 ? { kind: "type-parameters", parameters: typeParameters, parent } : parent;
      for (const reference of named) reference.scope = scope;
      return { modifiers, annotations, name, span, typeParameters, result, parameters, isVarargs };
    },
  };
}
