/** Where a tree stores an enum. What cannot be read stores nothing, as this leads to a notice at most. */
import { unitAt, type ClassSymbol } from "../../types/program.js";
import { symbolsIn } from "../changes/counterparts.js";
import { byPlace, type Analysis } from "../sources/analysis.js";
import { nameGiven } from "./annotations.js";
import { columnsIn, convertsEverywhere, hasOwnCode, type Column } from "./columns.js";
import { enumOf } from "./hbm.js";
import { snakeCase, type Mapping } from "./mapping.js";
import { filesNaming, type Schema } from "./schema.js";
import { homesOf, NO_HOME } from "./tables.js";

const nowhere = (): undefined => undefined;

export async function mappingsOf(analysis: Analysis, schema: Schema, type: ClassSymbol): Promise<Mapping[]> {
  const mappings = [...(await annotatedIn(analysis, schema, type)), ...inHibernateXml(schema, type)];
  return mappings.sort((a, b) => Number(a.tables.length === 0) - Number(b.tables.length === 0) || byPlace(a, b));
}

async function annotatedIn(analysis: Analysis, schema: Schema, type: ClassSymbol): Promise<Mapping[]> {
  const { descriptions } = schema;
  const paths = filesNaming(schema, type.declaration.name);
  const classes = await analysis.each(paths, (path) => symbolsIn(unitAt(type.unit.program, path)), nowhere);
  const isTrueOfAny = async (items: ClassSymbol[], test: (item: ClassSymbol) => boolean): Promise<boolean> =>
    (await analysis.each(items, (item) => [test(item)], nowhere)).includes(true);

  const columns = await analysis.each(classes, (holder) => columnsIn(holder, type, descriptions), nowhere);
  if (columns.length === 0 || (await isTrueOfAny([type], hasOwnCode))) return [];
  const isConverted = await isTrueOfAny(classes, (it) => convertsEverywhere(it, type, descriptions));
  const stored = columns.filter(({ isByDefault }) => !(isByDefault && isConverted));
  return (await Promise.all(stored.map((column) => mappingOf(analysis, schema, column)))).flat();
}

async function mappingOf(analysis: Analysis, schema: Schema, column: Column): Promise<Mapping[]> {
  const { holder, attribute, framework, role, by, isByDefault } = column;
  const { name, owner, annotations, path, line } = attribute;
  const naming = role === "key" ? framework.keyColumn : framework.column;
  const [given] = await analysis.each([owner], () => [nameGiven(owner, annotations, naming)], nowhere);
  const [homes = [NO_HOME]] = await analysis.each([column], () => [homesOf(column, schema)], nowhere);
  const byDefault = snakeCase(name) + (role === "key" ? "_key" : "");
  const common = { by, isByDefault, entity: holder.name, field: name, path, line };
  return homes.map(({ tables, renamed }) => ({ ...common, tables, column: renamed || given || byDefault }));
}

function inHibernateXml({ descriptors }: Schema, { name }: ClassSymbol): Mapping[] {
  const typedefs = new Map([...descriptors.values()].flatMap((it) => it.typedefs));
  return [...descriptors].flatMap(([path, { properties }]) =>
    properties.flatMap(({ type, entity, field, table, column = field, line }) => {
      const held = enumOf(type, typedefs);
      const tables = table ? [table] : [];
      return held?.name === name
        ? [{ by: held.by, isByDefault: false, entity, field, column, tables, path, line }]
        : [];
    }),
  );
}
