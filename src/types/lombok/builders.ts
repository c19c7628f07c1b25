/** What `@Builder` and `@SuperBuilder` write: a member class, and the methods that lead to it and back. */
import type { Method, TypeDeclaration, TypeReference } from "../../syntax/model.js";
import { asStatic, implicit, self, takingAnything } from "../implicit.js";
import { interned } from "../memo.js";
import type { ClassSymbol, Unit } from "../program.js";
import { argumentsOf, configOf, valuesOf } from "./annotations.js";

interface Builder {
  declaration: TypeDeclaration;
  /** What it builds. */
  product: TypeReference;
  /** The annotation's arguments. */
  written: string;
}

const OF_OBJECT = ["toString", "hashCode", "equals", "getClass"];

export function builderClasses({ unit, declaration }: ClassSymbol): TypeDeclaration[] {
  return buildersIn(unit, declaration).map((builder) => builder.declaration);
}

/** `builder()` and `toBuilder()`. */
export function builderFactories({ unit, declaration: owner }: ClassSymbol): Method[] {
  return buildersIn(unit, owner).flatMap(({ declaration, written }) => {
    const type = self(declaration, owner.typeParameters);
    const [name = "builder"] = valuesOf("builderMethodName", written) ?? [];
    const copier = valuesOf("toBuilder", written)?.[0] === "true" ? [implicit("toBuilder", type)] : [];
    return [asStatic(implicit(name, type), owner.typeParameters), ...copier];
  });
}

/**
 * The method of this name, if the class is a builder. All but `build()` return the builder. So `.item(a).clearItems()`
 * needs no list of the names that `@Singular`, `setterPrefix` or a superclass bring.
 */
export function builderMethod({ unit, declaration }: ClassSymbol, name: string): Method | undefined {
  const { owner } = declaration;
  const builder = owner && buildersIn(unit, owner).find((it) => it.declaration === declaration);
  if (!owner || !builder || OF_OBJECT.includes(name)) return undefined;
  if (name === (valuesOf("buildMethodName", builder.written)?.[0] ?? "build")) return implicit(name, builder.product);

  const itself = self(declaration, declaration.typeParameters);
  const field = [...owner.fields, ...owner.components].find((it) => it.name === name);
  // A field's type tells that of a lambda which is passed for it.
  const isOfFields = argumentsOf(ANNOTATIONS, owner, unit) !== undefined;
  return field && isOfFields ? implicit(name, itself, [field.type]) : takingAnything(name, itself);
}

const ANNOTATIONS = ["Builder", "SuperBuilder"];

/** The annotation may stand on the class, on a constructor or on a method. */
const buildersIn = interned((unit: Unit, owner: TypeDeclaration): Builder[] => {
  const classes = new Map(owner.members.map((member) => [member.name, member]));
  return [owner, ...owner.constructors, ...owner.methods].flatMap((target) => {
    const written = argumentsOf(ANNOTATIONS, target, unit);
    if (written === undefined) return [];
    const product = owner.methods.find((method) => method === target)?.result ?? self(owner, owner.typeParameters);
    const [pattern = "*Builder"] =
      valuesOf("builderClassName", written) ?? configOf(unit).get("lombok.builder.classname") ?? [];
    const name = pattern.replace("*", () => (product.kind === "named" ? product.names.at(-1)! : "Void"));
    // Lombok fills in a builder class that is already there.
    if (!classes.has(name)) classes.set(name, emptyMemberClass(name, owner));
    return [{ declaration: classes.get(name)!, product, written }];
  });
});

function emptyMemberClass(name: string, owner: TypeDeclaration): TypeDeclaration {
  return {
    ...owner,
    kind: "class",
    placement: "member",
    name,
    owner,
    ownerMember: undefined,
    modifiers: ["public", "static"],
    annotations: [],
    supertypes: [],
    permits: undefined,
    components: [],
    constants: [],
    fields: [],
    methods: [],
    constructors: [],
    members: [],
  };
}
