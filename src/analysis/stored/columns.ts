/** Which fields of one class store an enum, and how. */
import type { TypeReference } from "../../syntax/model.js";
import { referenceText } from "../../syntax/names.js";
import { viewFrom } from "../../types/generics.js";
import { ancestorsOf, declaredSupertypes } from "../../types/hierarchy.js";
import { resolveName, resolveType, selfType } from "../../types/names.js";
import type { ClassSymbol } from "../../types/program.js";
import { partsOf, type Type } from "../../types/type.js";
import type { StoredBy } from "../contract/stored.js";
import { annotationsOn, elementsOfAnnotation, isAnnotated, libraryNames } from "./annotations.js";
import { annotationsOfClass, attributesOf, frameworkOf, type Attribute, type Descriptions } from "./attributes.js";
import { JPA, OWN_CODE, REGISTERED_CLASS, REGISTRATIONS, type Framework } from "./frameworks.js";

/** Where a type stands in that of a field: it is the value itself, an element or a map's value, or a map's key. */
export type Role = "value" | "element" | "key";

export interface Column {
  /** The class in which the field has the enum's type. It may inherit the field from a generic class. */
  holder: ClassSymbol;
  attribute: Attribute;
  framework: Framework;
  role: Role;
  by: StoredBy;
  /** No annotation says how it is stored. */
  isByDefault: boolean;
}

export function columnsIn(holder: ClassSymbol, type: ClassSymbol, descriptions: Descriptions): Column[] {
  return attributesHolding(holder, type, descriptions).flatMap(({ attribute, role }): Column[] => {
    const { owner, annotations } = attribute;
    const marked = frameworkOf(owner, descriptions);
    // `@Enumerated` counts in any class, since Hibernate embeds one that is not marked.
    const framework = marked ?? JPA;
    const clue = (role === "key" ? framework.keys : framework.values).find((it) =>
      annotations.some(({ name, arguments: text }) => name === it.annotation && (it.arguments?.test(text) ?? true)),
    );
    const { collections } = framework;
    const hasDefault = marked && (role === "value" || !collections || isAnnotated(annotations, ...collections));
    const by = clue ? clue.by : hasDefault ? framework.byDefault : null;
    return by ? [{ holder, attribute, framework, role, by, isByDefault: !clue }] : [];
  });
}

/** With those that it inherits, where it gives the type as an argument: `class Pot extends Glazed<Glaze>`. */
export function attributesHolding(
  holder: ClassSymbol,
  type: ClassSymbol,
  descriptions: Descriptions,
): { attribute: Attribute; role: Role }[] {
  const isSpelled = (written: TypeReference): boolean =>
    referenceText(written)
      .split(/[\s.,<>[\]]+/)
      .includes(type.declaration.name);
  const { fields, components, methods, supertypes } = holder.declaration;
  const isArgument = supertypes.some((it) => it.arguments.some(isSpelled));
  const written = [...fields, ...components].map((it) => it.type).concat(methods.map((it) => it.result));
  if (!isArgument && !written.some(isSpelled)) return [];

  const owners = isArgument ? [...ancestorsOf(holder).classes].filter(({ unit }) => !unit.isStub) : [holder];
  return owners.flatMap((owner) => {
    const view = viewFrom(owner === holder ? undefined : selfType(holder), owner);
    return attributesOf(owner, descriptions)
      .filter((attribute) => isSpelled(attribute.type) === (owner === holder))
      .flatMap((attribute) =>
        rolesOf(type, view(resolveType(owner.unit, attribute.type))).map((role) => ({ attribute, role })),
      );
  });
}

function rolesOf(sought: ClassSymbol, type: Type): Role[] {
  if (isClass(type, sought)) return ["value"];
  const name = type.kind === "class" ? type.symbol.name : type.kind === "foreign" ? type.name : "";
  const isCollection = type.kind === "array" || /(Collection|List|Set)$/.test(name);
  const roles: Role[] = name.endsWith("Map") ? ["key", "element"] : isCollection ? ["element"] : [];
  return roles.filter((_, index) => isClass(partsOf(type)[index], sought));
}

function isClass(type: Type | undefined, symbol: ClassSymbol): boolean {
  return type?.kind === "class" && type.symbol === symbol;
}

/** Whether a class has every field of the enum converted that does not say otherwise. */
export function convertsEverywhere(symbol: ClassSymbol, type: ClassSymbol, descriptions: Descriptions): boolean {
  const annotations = annotationsOfClass(symbol, descriptions);
  // The base classes that people write for converters take the field's type in any place.
  if (elementsOfAnnotation(annotations, "jpa.Converter").includes("autoApply=true"))
    return declaredSupertypes(symbol).some((supertype) => supertype.arguments.some((it) => isClass(it, type)));
  return annotations
    .flatMap(({ name, arguments: text }) => (REGISTRATIONS.test(name) ? [...text.matchAll(REGISTERED_CLASS)] : []))
    .some(([, name]) => isClass(resolveName(symbol.unit, undefined, name!.split(".")), type));
}

/** Ebean's annotation stands on the constants, whose annotations are not kept. So its import has to tell. */
export function hasOwnCode({ unit, declaration }: ClassSymbol): boolean {
  const members = [...declaration.fields, ...declaration.methods];
  const imports = unit.file.imports.filter(({ kind, names }) => kind === "single" && names[1] === "ebean");
  return [
    ...members.flatMap((member) => annotationsOn(unit, member)).map(({ name }) => name),
    ...imports.flatMap(({ names }) => libraryNames(unit, names)),
  ].some((name) => OWN_CODE.test(name));
}
