/** Hibernate's own XML. It names the enum, so the entity's Java is not needed. */
import type { StoredBy } from "../contract/stored.js";
import { unquoted } from "./annotations.js";
import { HIBERNATE_ENUM_TYPE, NAMING_TYPE, storedByEnumType } from "./frameworks.js";
import { childNamed, childrenNamed, type XmlElement } from "./xml.js";

interface HibernateType {
  /** A class, or the name of a `typedef`. */
  name: string;
  parameters: Record<string, string>;
}

interface HibernateProperty {
  entity: string;
  field: string;
  table: string;
  column?: string;
  type: HibernateType;
  line: number;
}

export interface HibernateMapping {
  properties: HibernateProperty[];
  typedefs: [name: string, type: HibernateType][];
}

const CLASSES = ["class", "subclass", "joined-subclass", "union-subclass"];
const COLLECTIONS = ["set", "list", "bag", "idbag", "map", "array"];
const COLUMNS = ["property", "id", "key-property", "element", "map-key", "index"];

export function hibernateMappingOf(root: XmlElement): HibernateMapping {
  const prefix = root.attributes.package ? `${root.attributes.package}.` : "";
  const qualified = (name: string): string => (name.includes(".") ? name : prefix + name).replaceAll("$", ".");

  function propertiesIn(
    element: XmlElement,
    outer: Pick<HibernateProperty, "entity" | "field" | "table">,
  ): HibernateProperty[] {
    const { name: tag, attributes, line } = element;
    const name = attributes.name ?? attributes["entity-name"];
    const isClass = CLASSES.includes(tag);
    // A plain `subclass` shares its parent's table.
    const hasOwnTable = (isClass && tag !== "subclass") || COLLECTIONS.includes(tag);
    const own = {
      entity: isClass ? qualified(name ?? "") : outer.entity,
      field: isClass ? "" : [outer.field, name].filter(Boolean).join("."),
      table: unquoted(attributes.table ?? (hasOwnTable ? (name?.split(".").at(-1) ?? "") : outer.table)),
    };
    if (!COLUMNS.includes(tag)) return element.children.flatMap((child) => propertiesIn(child, own));

    const nested = childNamed(element, "type");
    const type = nested?.attributes.name ?? attributes.type;
    if (type === undefined || (attributes.formula ?? childNamed(element, "formula"))) return [];
    const column = attributes.column ?? childNamed(element, "column")?.attributes.name ?? name;
    return [{ ...own, column: column && unquoted(column), type: typeOf(type, nested), line }];
  }

  const typedefs = childrenNamed(root, "typedef");
  return {
    properties: propertiesIn({ ...root, attributes: {} }, { entity: "", field: "", table: "" }),
    typedefs: typedefs.map((it) => [it.attributes.name ?? "", typeOf(it.attributes.class ?? "", it)]),
  };
}

function typeOf(name: string, element?: XmlElement): HibernateType {
  const parameters = childrenNamed(element, "param").map(({ attributes, text }) => [attributes.name ?? "", text]);
  return { name, parameters: Object.fromEntries(parameters) as HibernateType["parameters"] };
}

/** The enum that a property holds, by its qualified name. Any other user type is as opaque as a converter. */
export function enumOf(
  type: HibernateType,
  typedefs: ReadonlyMap<string, HibernateType>,
): { name: string; by: StoredBy } | undefined {
  const defined = typedefs.get(type.name);
  const [userType, parameters] = [defined?.name ?? type.name, { ...defined?.parameters, ...type.parameters }];
  const name = parameters.enumClass?.replaceAll("$", ".");
  if (name === undefined) return undefined;
  if (HIBERNATE_ENUM_TYPE.test(userType)) return { name, by: storedByEnumType(parameters) };
  return NAMING_TYPE.test(userType) ? { name, by: "name" } : undefined;
}
