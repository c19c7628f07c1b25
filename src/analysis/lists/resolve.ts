/** Makes sure that the names in a Java list mean the variants, and no namesakes. This is the one step that parses. */
import type { Expression, Scope, TypeDeclaration } from "../../syntax/model.js";
import { typeOf } from "../../types/expressions.js";
import { resolveName } from "../../types/names.js";
import { unitAt, type Program, type Unit } from "../../types/program.js";
import { ancestorsOf } from "../../types/hierarchy.js";
import { keyOf } from "../changes/keys.js";
import { wordsOfEntries, type ListEntry } from "./read/list.js";
import type { Analysis } from "../sources/analysis.js";
import { typesOnlyOf } from "../sources/tree.js";
import type { Found } from "./usage.js";

/** Asks a question of each item. One that cannot be answered is left out, and the result stays complete. */
export function askEach<Item, Answer>(
  analysis: Analysis,
  items: readonly Item[],
  question: (item: Item) => Answer[],
): Promise<Answer[]> {
  return analysis.each(items, question, () => undefined).catch((error: unknown) => (analysis.tolerate(error), []));
}

/** The lists with only those entries that mean a member of their hierarchy, as long as they are still lists. */
export function resolved(analysis: Analysis, program: Program, lists: readonly Found[]): Promise<Found[]> {
  return askEach(analysis, lists, (found) => {
    const entries = resolvedEntries(program, found).filter(({ names }) => names || !analysis.options.resolvedOnly);
    const least = Math.min(3, wordsOfEntries(found.list.entries).size);
    return wordsOfEntries(entries).size < least ? [] : [{ ...found, list: { ...found.list, entries } }];
  });
}

/** A word outside Java code is taken as it stands. */
export function resolvedEntries(program: Program, { path, list, hierarchy }: Found): ListEntry[] {
  if (list.entries.every(({ names }) => !names)) return list.entries;
  const unit = unitAt(hierarchy.kind === "open" ? typesOnlyOf(program) : program, path);
  const scope = scopeIn(unit, list.owners);
  return list.entries.filter(({ names }) => {
    if (!names) return true;
    const type = hierarchy.kind === "enum" ? typeOf(unit, dotted(names, scope)) : resolveName(unit, scope, names);
    return type.kind === "class" && [...ancestorsOf(type.symbol).classes].some((it) => keyOf(it) === hierarchy.key);
  });
}

function scopeIn({ file }: Unit, owners: readonly string[]): Scope {
  let scope: Scope;
  let owner: TypeDeclaration | undefined;
  for (const name of owners) {
    const declaration = file.declarations.find((it) => it.name === name && it.owner === owner);
    if (!declaration) break;
    [scope, owner] = [{ kind: "body", declaration, parent: scope }, declaration];
  }
  return scope;
}

function dotted([first = "", ...rest]: string[], scope: Scope): Expression {
  return rest.reduce<Expression>((target, name) => ({ kind: "select", target, name, line: 0 }), {
    kind: "name",
    name: first,
    line: 0,
    scope,
  });
}
