/** The tables in which a column lies. A mapped superclass or an embeddable has none, but the entities that use it do. */
import { ancestorsOf, extendsDirectly, isAbstract } from "../../types/hierarchy.js";
import { unitAt, type ClassSymbol } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import {
  elementsOfAnnotation,
  isAnnotated,
  nameGiven,
  overriddenColumn,
  type MappingAnnotation,
} from "./annotations.js";
import { annotationsOfClass, frameworkOf } from "./attributes.js";
import { attributesHolding, type Column } from "./columns.js";
import { HIDES_EMBEDDABLE } from "./frameworks.js";
import { snakeCase } from "./mapping.js";
import { filesNaming, type Schema } from "./schema.js";

/** An entity that has a column, with the annotations on the way to it. */
interface Use {
  entity: ClassSymbol;
  /** Of each class and each field, from the column's outwards. */
  way: { owner: ClassSymbol; annotations: MappingAnnotation[] }[];
  /** The field of the collection that the column is part of. */
  collection?: string;
}

/** One table that has the column. */
interface Home {
  /** The names that it may go by. */
  tables: string[];
  /** The name that `@AttributeOverride` gives the column there. */
  renamed?: string;
}

export const NO_HOME: Home = { tables: [] };

/** Empty if each entity that has the column converts it, or the embeddable around it. */
export function homesOf(column: Column, schema: Schema): Home[] {
  const { holder, attribute, role } = column;
  const own: Use = { entity: holder, way: [attribute], collection: role === "value" ? undefined : attribute.name };
  const uses = usesOf(own, schema, new Set());
  if (uses.length === 0) return [NO_HOME];

  // The subclasses of one entity share its table.
  const homes = new Map<string, Home>();
  for (const use of uses) {
    const outer = use.way.slice(1);
    if (outer.some(({ annotations }) => annotations.some((it) => converts(it, attribute.name)))) continue;
    const tables = tableNames(use, column, schema);
    const renamed = outer.flatMap((it) => overriddenColumn(it.owner, it.annotations, attribute.name) ?? []).at(-1);
    const key = [tables[0], renamed].join();
    homes.set(key, { tables: [...new Set([...(homes.get(key)?.tables ?? []), ...tables])], renamed });
  }
  return [...homes.values()];
}

/** `@Convert(attributeName = "glaze", …)` is for one field of an embeddable. Without a name it is for the whole. */
function converts({ name, arguments: text }: MappingAnnotation, field: string): boolean {
  if (!/^jpa\.Converts?$/.test(name)) return HIDES_EMBEDDABLE.includes(name);
  const fields = [...text.matchAll(/attributeName="(?:[^"]*\.)?([^"]*)"/g)].map(([, it]) => it);
  return !text.includes("disableConversion=true") && (fields.length === 0 || fields.includes(field));
}

function usesOf(inner: Use, schema: Schema, seen: Set<ClassSymbol>): Use[] {
  const { entity: symbol } = inner;
  const { descriptions } = schema;
  const use = {
    ...inner,
    way: [...inner.way, { owner: symbol, annotations: annotationsOfClass(symbol, descriptions) }],
  };
  const own = isEntity(symbol, schema) ? [use] : [];
  if (own.length > 0 && !(isAbstract(symbol) && leavesColumnsToSubclasses(symbol, schema))) return own;
  if (seen.has(symbol)) return [];
  seen.add(symbol);

  const users = filesNaming(schema, symbol.declaration.name)
    .flatMap((path) => symbolsIn(unitAt(symbol.unit.program, path)))
    .filter((user) => frameworkOf(user, descriptions));
  const outer = users.flatMap((user): Use[] => {
    if (extendsDirectly(user, symbol)) return [{ ...use, entity: user }];
    // A field whose type is an entity only refers to its row.
    const fields = own.length > 0 ? [] : attributesHolding(user, symbol, descriptions);
    return fields.map(({ attribute, role }) => ({
      entity: user,
      way: [...use.way, attribute],
      collection: role === "value" ? use.collection : attribute.name,
    }));
  });
  return outer.flatMap((it) => usesOf(it, schema, seen));
}

function leavesColumnsToSubclasses(entity: ClassSymbol, { descriptions }: Schema): boolean {
  return [...ancestorsOf(entity).classes]
    .flatMap((it) => (it.unit.isStub ? [] : annotationsOfClass(it, descriptions)))
    .some((it) => it.name.endsWith(".Inheritance") && /TABLE_PER_CLASS|(SUBCLASS|COMPLETE).TABLE/i.test(it.arguments));
}

function isEntity(symbol: ClassSymbol, { descriptions }: Schema): boolean {
  const framework = frameworkOf(symbol, descriptions);
  return !!framework && isAnnotated(annotationsOfClass(symbol, descriptions), framework.persistent[0]);
}

/** The entity's own name comes last, for an update in JPQL. */
function tableNames({ entity, way, collection }: Use, { framework }: Column, schema: Schema): string[] {
  const [given] = way.flatMap(
    ({ owner, annotations }) => nameGiven(owner, annotations, framework.collectionTable) ?? [],
  );
  if (given !== undefined) return given ? [given] : [];

  const annotationsOf = (symbol: ClassSymbol): MappingAnnotation[] => annotationsOfClass(symbol, schema.descriptions);
  const lineage = [...ancestorsOf(entity).classes].filter((it) => !it.unit.isStub && isEntity(it, schema));
  const root = lineage.at(-1)!;
  const hasOwnTable = /JOINED|TABLE_PER_CLASS|NEW_TABLE/.test(
    elementsOfAnnotation(annotationsOf(root), "jpa.Inheritance") +
      elementsOfAnnotation(annotationsOf(entity), "jdo.Inheritance"),
  );
  const names = (hasOwnTable ? [entity] : [root, entity]).map(
    (it) => nameGiven(it, annotationsOf(it), framework.table) ?? snakeCase(it.declaration.name),
  );
  if (names.includes("")) return [];
  const all = [...names, entity.declaration.name];
  return collection === undefined ? all : [all.at(-1)!, ...names].map((it) => snakeCase(`${it}_${collection}`));
}
