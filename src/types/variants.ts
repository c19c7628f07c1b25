import type { EnumConstant } from "../syntax/model.js";
import { downcast } from "./downcast.js";
import { capture, substitute, substitutionOf } from "./generics.js";
import { isAbstract, isClosed, subtypesOf } from "./hierarchy.js";
import { resolveType } from "./names.js";
import type { ClassSymbol } from "./program.js";
import { classType, typeName, type ClassType, type Type } from "./type.js";

/** A leaf of a closed type. A type that is not closed is its own one variant. */
export interface Variant {
  type: Type;
  /** For an enum constant, `type` is the enum. */
  constant?: EnumConstant;
  /** The closed type right above. */
  parent?: ClassSymbol;
  /** Type arguments that we cannot see may rule it out. */
  isDoubtful: boolean;
  /** It stands for a variant that has yet to be added to `parent`. */
  isImagined?: boolean;
}

export interface VariantOptions {
  /** The type that the values are known to have, whose arguments may rule variants out. */
  within?: Type;
  /** Inside a record pattern nothing can name an enum constant, so there an enum is one variant. */
  constants?: boolean;
  /** Which closed types to give an imagined variant. */
  imagine?: (closed: ClassSymbol) => boolean;
}

/** In the order of their declaration, and each once, however many branches it sits under. */
export function variantsOf(root: ClassSymbol, options: VariantOptions = {}): Variant[] {
  const { within, constants = true, imagine } = options;
  const variants: Variant[] = [];
  const seen = new Set<ClassSymbol | string>();

  const visit = (symbol: ClassSymbol, parent: ClassSymbol | undefined): void => {
    if (seen.has(symbol)) return;
    seen.add(symbol);
    const { type, possible } = within ? downcast(symbol, within) : { type: classType(symbol), possible: "yes" };
    if (possible === "no") return;
    const own = { type, isDoubtful: possible === "maybe" };
    const { kind, constants: declared } = symbol.declaration;
    if (!isClosed(symbol) || (kind === "enum" && !constants)) return void variants.push({ ...own, parent });

    for (const constant of declared) variants.push({ ...own, constant, parent: symbol });
    for (const subtype of subtypesOf(symbol)) {
      if (subtype.kind === "class") visit(subtype.symbol, symbol);
      else if (!seen.has(subtype.name)) {
        seen.add(subtype.name);
        const isGeneric = symbol.declaration.typeParameters.length > 0;
        variants.push({ type: subtype, parent: symbol, isDoubtful: own.isDoubtful || isGeneric });
      }
    }
    // javac wants a case for an enum without constants, although it has no values.
    if (kind === "enum" ? declared.length === 0 : !isAbstract(symbol))
      variants.push({ ...own, parent: parent ?? symbol });
    if (imagine?.(symbol)) variants.push({ ...own, parent: symbol, isImagined: true });
  };
  visit(root, undefined);
  return variants;
}

export function variantName({ type, constant }: Variant): string {
  const name = type.kind === "class" ? type.symbol.name : typeName(type);
  return constant ? `${name}.${constant.name}` : name;
}

export function componentTypes(record: ClassType): Type[] {
  const { unit, declaration } = record.symbol;
  const substitution = substitutionOf(capture(record));
  return declaration.components.map((component) => substitute(resolveType(unit, component.type), substitution));
}
