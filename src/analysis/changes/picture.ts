import { hasModifier, isFinal, isSealed, subtypesOf } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { keyOf, lastName, placeOf, type Key } from "./keys.js";
import type { Change, HierarchyNode } from "../contract/result.js";
import type { KeyedChange } from "./compare.js";

const MARKS: Record<Change["kind"], HierarchyNode["change"]> = {
  "variant-added": "added",
  "variant-removed": "removed",
  "variant-renamed": "renamed",
  "seal-opened": "opened",
  "record-changed": "changed",
};

/** A hierarchy as a tree. A type that stands under several branches has its own subtypes under the first alone. */
export function pictureOf(root: ClassSymbol, changes: readonly KeyedChange[] = []): HierarchyNode {
  const isRemoval = ({ change }: KeyedChange): boolean => change.kind === "variant-removed";
  const marks = new Map(changes.filter((it) => !isRemoval(it)).map(({ key, change }) => [key, MARKS[change.kind]]));
  const drawn = new Set<ClassSymbol>();

  const leaf = (
    name: string,
    kind: HierarchyNode["kind"],
    place: Pick<Change, "path" | "line">,
    key: Key,
  ): HierarchyNode => {
    const change = marks.get(key);
    return {
      name,
      simpleName: lastName(name),
      kind,
      path: place.path,
      line: place.line,
      ...(change && { change }),
      children: [],
    };
  };
  const draw = (symbol: ClassSymbol): HierarchyNode => {
    const place = placeOf(symbol);
    const node = leaf(symbol.name, kindOf(symbol), place, keyOf(symbol));
    if (drawn.has(symbol)) return node;
    drawn.add(symbol);
    const constants = symbol.declaration.constants.map(({ name, span }) =>
      leaf(`${symbol.name}.${name}`, "constant", { ...place, line: span.line }, keyOf(symbol, name)),
    );
    const subtypes = subtypesOf(symbol).map((it) =>
      it.kind === "class" ? draw(it.symbol) : leaf(it.name, "unknown", place, it.name),
    );
    const removed = changes
      .filter((it) => isRemoval(it) && it.typeKey === keyOf(symbol))
      .map(({ change }): HierarchyNode => ({ ...leaf(change.variant!, "unknown", change, ""), change: "removed" }));
    return { ...node, children: [...constants, ...subtypes, ...removed] };
  };
  return draw(root);
}

function kindOf(symbol: ClassSymbol): HierarchyNode["kind"] {
  const { kind } = symbol.declaration;
  if (kind === "enum" || kind === "record") return kind;
  if (isSealed(symbol)) return "sealed";
  return isFinal(symbol) ? "final" : hasModifier(symbol, "non-sealed") ? "non-sealed" : "open";
}

/** For a type whose subtypes cannot be read. */
export function loneNodeOf(symbol: ClassSymbol): HierarchyNode {
  return {
    name: symbol.name,
    simpleName: lastName(symbol.name),
    kind: kindOf(symbol),
    ...placeOf(symbol),
    children: [],
  };
}
