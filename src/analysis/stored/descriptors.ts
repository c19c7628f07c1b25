/** JPA's `orm.xml` and JDO's `package.jdo` say what annotations would, so they are read as annotations. */
import type { MappingAnnotation } from "./annotations.js";
import { hibernateMappingOf, type HibernateMapping } from "./hbm.js";
import { childNamed, childrenNamed, readXml, type XmlElement } from "./xml.js";

export interface DescribedClass {
  /** Qualified. */
  name: string;
  annotations: MappingAnnotation[];
  /** The annotations in its Java do not count. */
  isComplete: boolean;
  /** What is said of a member replaces its annotations. */
  members: { name: string; annotations: MappingAnnotation[]; line: number }[];
}

export interface Descriptor extends HibernateMapping {
  classes: DescribedClass[];
}

/** A mapping file may have any name. These are the ones that the frameworks look for, and where people put others. */
export function mayBeDescriptor(path: string): boolean {
  return /\.(hbm|jdo|orm)$|(\bhbm|\borm|_orm|mapping|hibernate|\bjpa|META-INF\/).*\.xml$/i.test(path);
}

export function descriptorOf(text: string): Descriptor | undefined {
  const root = /<(\w+:)?(hibernate-mapping|entity-mappings|jdo|orm)\b/.test(text) ? readXml(text) : undefined;
  if (!root) return undefined;
  if (root.name === "hibernate-mapping") return { ...hibernateMappingOf(root), classes: [] };
  return {
    properties: [],
    typedefs: [],
    classes: root.name === "entity-mappings" ? jpaClasses(root) : jdoClasses(root),
  };
}

function jpaClasses(root: XmlElement): DescribedClass[] {
  const unit = childNamed(root, "persistence-unit-metadata");
  const access = childNamed(root, "access") ?? childNamed(childNamed(unit, "persistence-unit-defaults"), "access");
  return childrenNamed(root, "entity", "mapped-superclass", "embeddable", "converter").map((element) => {
    const { attributes, children } = element;
    const ownAccess = attributes.access ?? access?.text;
    return {
      name: qualified(childNamed(root, "package")?.text, attributes.class),
      annotations: [
        ...[element, ...children].map((it) => asAnnotation("jpa", it)),
        ...(ownAccess ? [{ name: "jpa.Access", arguments: ownAccess }] : []),
      ],
      isComplete: attributes["metadata-complete"] === "true" || !!childNamed(unit, "xml-mapping-metadata-complete"),
      members: (childNamed(element, "attributes")?.children ?? []).map((member) => memberOf("jpa", member)),
    };
  });
}

function jdoClasses(root: XmlElement): DescribedClass[] {
  return childrenNamed(root, "package").flatMap((owner) =>
    childrenNamed(owner, "class").map((element) => ({
      name: qualified(owner.attributes.name, element.attributes.name),
      annotations: [{ ...asAnnotation("jdo", element), name: "jdo.PersistenceCapable" }],
      isComplete: false,
      members: childrenNamed(element, "field", "property").map((it) => memberOf("jdo", { ...it, name: "persistent" })),
    })),
  );
}

function memberOf(library: string, member: XmlElement): DescribedClass["members"][number] {
  const annotations = [member, ...member.children].map((it) => asAnnotation(library, it));
  return { name: member.attributes.name ?? "", annotations, line: member.line };
}

/** `<map-key-column name="kind"/>` is `@MapKeyColumn(name="kind")`, and `<enumerated>STRING` is `@Enumerated(STRING)`. */
function asAnnotation(library: string, { name, attributes, text }: XmlElement): MappingAnnotation {
  const pairs = Object.entries(attributes).map(([key, value = ""]) => {
    const isWord = /^(true|false)$/.test(value) || key === "persistence-modifier";
    return `${camelCase(key)}=${isWord ? value : JSON.stringify(value)}`;
  });
  return { name: `${library}.${camelCase(`-${name}`)}`, arguments: text || pairs.join() };
}

function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function qualified(packageName: string | undefined, name = ""): string {
  return (packageName && !name.includes(".") ? `${packageName}.${name}` : name).replaceAll("$", ".");
}
