/** The fields or the getters of a class that JPA or JDO would persist, with the annotations that count for each. */
import type { Field, Method, TypeReference } from "../../syntax/model.js";
import { ancestorsOf } from "../../types/hierarchy.js";
import { findMethods } from "../../types/members.js";
import type { ClassSymbol } from "../../types/program.js";
import type { Place } from "../contract/result.js";
import { annotationsOn, elementsOfAnnotation, isAnnotated, type MappingAnnotation } from "./annotations.js";
import type { DescribedClass } from "./descriptors.js";
import { IDENTIFIERS, JDO, JPA, OF_ANOTHER_MAPPER, type Framework } from "./frameworks.js";

/** What the mapping files of a tree say, by the qualified name of a class. */
export type Descriptions = ReadonlyMap<string, DescribedClass & { path: string }>;

export interface Attribute extends Place {
  name: string;
  owner: ClassSymbol;
  type: TypeReference;
  annotations: MappingAnnotation[];
}

export function annotationsOfClass(symbol: ClassSymbol, descriptions: Descriptions): MappingAnnotation[] {
  const described = descriptions.get(symbol.name);
  const written = described?.isComplete ? [] : annotationsOn(symbol.unit, symbol.declaration);
  return [...(described?.annotations ?? []), ...written];
}

/** Undefined for a class that is not marked as persistent. */
export function frameworkOf(symbol: ClassSymbol, descriptions: Descriptions): Framework | undefined {
  const annotations = annotationsOfClass(symbol, descriptions);
  if (isAnnotated(annotations, ...OF_ANOTHER_MAPPER)) return undefined;
  return [JPA, JDO].find(({ persistent }) => isAnnotated(annotations, ...persistent));
}

/** A field, a getter, or the two of one name. */
interface Property {
  name: string;
  field?: Field;
  getter?: Method;
  onField: MappingAnnotation[];
  onGetter: MappingAnnotation[];
}

/** Those that the class itself declares. */
export function attributesOf(owner: ClassSymbol, descriptions: Descriptions): Attribute[] {
  const described = descriptions.get(owner.name);
  const usesGetters = frameworkOf(owner, descriptions) !== JDO && hasPropertyAccess(owner, descriptions);
  return propertiesOf(owner, described?.isComplete).flatMap((property): Attribute[] => {
    const { name, field, getter, onField, onGetter } = property;
    const inXml = described?.members.find((it) => it.name === name);
    const isByGetter = usesGetters
      ? !isAnnotated(onField, "jpa.Access")
      : isAnnotated(onGetter, "jpa.Access", "jdo.Persistent");
    const member = isByGetter && getter ? getter : field;
    if (!member || (!inXml && !isPersistent(owner, property, isByGetter))) return [];

    // Annotations on the wrong one of the two are a mistake, but they say what the author believes is stored.
    const [own, other] = member === getter ? [onGetter, onField] : [onField, onGetter];
    const borrowed = other.filter((it) => own.length === 0 || it.name !== "jpa.Transient");
    return [
      {
        name,
        owner,
        type: "result" in member ? member.result : member.type,
        annotations: inXml?.annotations ?? [...own, ...borrowed],
        path: inXml ? described!.path : owner.unit.path,
        line: inXml?.line ?? (member.span ?? owner.declaration.span).line,
      },
    ];
  });
}

function isPersistent(owner: ClassSymbol, property: Property, isByGetter: boolean): boolean {
  const { name, field, getter, onField, onGetter } = property;
  if (!isByGetter) return !field!.modifiers.includes("transient");
  const isDeclared = (prefix: string): boolean =>
    findMethods(owner, prefix + name.replace(/^./, (it) => it.toUpperCase())).length > 0;
  // A getter with neither a field nor a setter computes its value. Lombok may write the getter of a field.
  if (getter) return onGetter.length > 0 || field !== undefined || isDeclared("set");
  return onField.length > 0 || isDeclared("get");
}

function propertiesOf({ unit, declaration }: ClassSymbol, ignoresAnnotations = false): Property[] {
  const isOfInstance = ({ modifiers }: Field | Method): boolean => !modifiers.includes("static");
  const fields = new Map(
    [...declaration.fields, ...declaration.components].filter(isOfInstance).map((it) => [it.name, it]),
  );
  const getters = new Map(
    declaration.methods
      .filter(isOfInstance)
      .filter(isGetter)
      .map((it) => [propertyName(it), it]),
  );
  const on = (member?: Field | Method): MappingAnnotation[] =>
    member && !ignoresAnnotations ? annotationsOn(unit, member) : [];
  return [...new Set([...fields.keys(), ...getters.keys()])].map((name) => {
    const [field, getter] = [fields.get(name), getters.get(name)];
    return { name, field, getter, onField: on(field), onGetter: on(getter) };
  });
}

function isGetter({ name, parameters }: Method): boolean {
  return /^get./.test(name) && parameters.length === 0;
}

/** `getSwell` is for `swell`, and `getURL` for `URL`. */
function propertyName({ name }: Method): string {
  return name.slice("get".length).replace(/^\p{Lu}(?!\p{Lu})/u, (it) => it.toLowerCase());
}

/**
 * `@Access` says so, or else the place of `@Id` in the hierarchy (Jakarta Persistence 2.3). An embeddable has no `@Id`,
 * and goes by where its own annotations are.
 */
function hasPropertyAccess(symbol: ClassSymbol, descriptions: Descriptions): boolean {
  const access = elementsOfAnnotation(annotationsOfClass(symbol, descriptions), "jpa.Access");
  if (access) return access.includes("PROPERTY");
  const isId = ({ onField, onGetter }: Property): boolean => isAnnotated([...onField, ...onGetter], ...IDENTIFIERS);
  for (const ancestor of ancestorsOf(symbol).classes) {
    const id = ancestor.unit.isStub ? undefined : propertiesOf(ancestor).find(isId);
    if (id) return !isAnnotated(id.onField, ...IDENTIFIERS);
  }
  const isMapping = ({ name }: MappingAnnotation): boolean => name !== "jpa.Transient";
  const own = propertiesOf(symbol);
  return own.some(({ onGetter }) => onGetter.some(isMapping)) && !own.some(({ onField }) => onField.some(isMapping));
}
