/** The tables in which a column lies. A mapped superclass or an embeddable has none, but the entities that use it do. */
import { ancestorsOf, extendsDirectly, isAbstract } from "../../types/hierarchy.js";
import { unitAt, type ClassSymbol } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import { argumentsOf, has, nameGiven, type Annotation } from "./annotations.js";
import { annotationsOfClass, frameworkOf } from "./attributes.js";
import { attributesHolding, type Column } from "./columns.js";
import { snakeCase } from "./mapping.js";
import { filesNaming, type Schema } from "./schema.js";

/** An entity that has a column, with the annotations on the way to it. */
interface Use {
  entity: ClassSymbol;
  /** Of each class and each field, from the column's outwards. */
  way: { owner: ClassSymbol; annotations: Annotation[] }[];
  /** The field of the collection that the column is part of. */
  collection?: string;
}

/** Undefined if each entity that has the column gives it a converter: `@Convert(attributeName = "glaze", …)`. */
export function tablesOf(column: Column, schema: Schema): string[] | undefined {
  const { holder, attribute, role } = column;
  const own: Use = { entity: holder, way: [attribute], collection: role === "value" ? undefined : attribute.name };
  const uses = usesOf(own, schema, new Set());
  const overrides = ({ name, arguments: text }: Annotation): boolean =>
    /^jpa\.Converts?$/.test(name) &&
    !text.includes("disableConversion=true") &&
    [...text.matchAll(/attributeName="(?:[^"]*\.)?([^"]*)"/g)].some(([, field]) => field === attribute.name);
  const plain = uses.filter(({ way }) => !way.slice(1).some(({ annotations }) => annotations.some(overrides)));
  if (plain.length === 0 && uses.length > 0) return undefined;
  return [...new Set(plain.flatMap((use) => tableNames(use, column, schema)))];
}

function usesOf(inner: Use, schema: Schema, seen: Set<ClassSymbol>): Use[] {
  const { entity: symbol } = inner;
  if (seen.has(symbol)) return [];
  seen.add(symbol);
  const { descriptions } = schema;
  const use = {
    ...inner,
    way: [...inner.way, { owner: symbol, annotations: annotationsOfClass(symbol, descriptions) }],
  };
  const own = isEntity(symbol, schema) ? [use] : [];
  if (own.length > 0 && !isAbstract(symbol)) return own;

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
  return [...own, ...outer.flatMap((it) => usesOf(it, schema, seen))];
}

function isEntity(symbol: ClassSymbol, { descriptions }: Schema): boolean {
  const framework = frameworkOf(symbol, descriptions);
  return !!framework && has(annotationsOfClass(symbol, descriptions), framework.persistent[0]);
}

/** The entity's own name comes last, for an update in JPQL. */
function tableNames({ entity, way, collection }: Use, { framework }: Column, schema: Schema): string[] {
  const [given] = way.flatMap(
    ({ owner, annotations }) => nameGiven(owner, annotations, framework.collectionTable) ?? [],
  );
  if (given !== undefined) return given ? [given] : [];

  const annotationsOf = (symbol: ClassSymbol): Annotation[] => annotationsOfClass(symbol, schema.descriptions);
  const lineage = [...ancestorsOf(entity).classes].filter((it) => !it.unit.isStub && isEntity(it, schema));
  const root = lineage.at(-1)!;
  const hasOwnTable = /JOINED|TABLE_PER_CLASS|NEW_TABLE/.test(
    argumentsOf(annotationsOf(root), "jpa.Inheritance") + argumentsOf(annotationsOf(entity), "jdo.Inheritance"),
  );
  const names = (hasOwnTable ? [entity] : [root, entity]).map(
    (it) => nameGiven(it, annotationsOf(it), framework.table) ?? snakeCase(it.declaration.name),
  );
  if (names.includes("")) return [];
  const all = [...names, entity.declaration.name];
  return collection === undefined ? all : [all.at(-1)!, ...names].map((it) => snakeCase(`${it}_${collection}`));
}
