/** The getters, chained setters, withers and static constructors that Lombok writes into a class. */
import type { Field, Method, Modifiers } from "../../syntax/model.js";
import { asStatic, implicit, self, takingAnything } from "../implicit.js";
import type { ClassSymbol } from "../program.js";
import { argumentsOf, configOf, valuesOf } from "./annotations.js";

const GETTER = ["Getter", "Data", "Value"];
const SETTER = ["Setter", "Data"];
const WITHER = ["With", "Wither"];
const CONSTRUCTORS = ["Data", "Value", "AllArgsConstructor", "RequiredArgsConstructor", "NoArgsConstructor"];

export function lombokAccessors(symbol: ClassSymbol): Method[] {
  const { declaration, unit } = symbol;
  const itself = self(declaration, declaration.typeParameters);
  const factories = CONSTRUCTORS.flatMap(
    (name) => valuesOf("static(?:Name|Constructor)", argumentsOf([name], declaration, unit)) ?? [],
  ).map((name) => asStatic(takingAnything(name, itself), declaration.typeParameters));

  const accessors = [...declaration.fields, ...declaration.components].flatMap((field) => {
    const [hasGetter, hasSetter, hasWither] = [GETTER, SETTER, WITHER].map((names) => {
      const ofClass = field.modifiers.includes("static") ? undefined : argumentsOf(names, declaration, unit);
      return (argumentsOf(names, field, unit) ?? ofClass)?.includes("NONE") === false;
    });
    if (!hasGetter && !hasSetter && !hasWither) return [];
    const { getter, setter, wither, isChained } = namingOf(field, symbol);
    return [
      ...(hasGetter ? [implicit(getter, field.type)] : []),
      ...(hasSetter && isChained ? [implicit(setter, itself, [field.type])] : []),
      ...(hasWither ? [implicit(wither, itself, [field.type])] : []),
    ];
  });
  return [...accessors, ...factories];
}

function namingOf(
  field: Field,
  symbol: ClassSymbol,
): { getter: string; setter: string; wither: string; isChained: boolean } {
  const config = configOf(symbol.unit);
  const targets: Modifiers[] = [field];
  for (let type: typeof symbol.declaration | undefined = symbol.declaration; type; type = type.owner)
    targets.push(type);
  // The nearest `@Accessors` that sets an element decides, and after them all `lombok.config`.
  const setting = (element: string): readonly string[] | undefined =>
    targets.map((it) => valuesOf(element, argumentsOf(["Accessors"], it, symbol.unit))).find(Boolean) ??
    config.get(`lombok.accessors.${element}`);

  const name = withoutPrefix(field.name, setting("prefix") ?? []);
  const isFluent = isTrue(setting("fluent"));
  const usesIs =
    field.type.kind === "primitive" && field.type.name === "boolean" && !isTrue(config.get("lombok.getter.noisprefix"));
  const bare = usesIs ? name.replace(/^is(?=\p{Lu})/u, "") : name;
  const keepsCase = setting("capitalization")?.[0]?.toLowerCase() === "beanspec" && /^.\p{Lu}/u.test(bare);
  const property = keepsCase ? bare : bare.charAt(0).toUpperCase() + bare.slice(1);
  return {
    getter: isFluent ? name : `${usesIs ? "is" : "get"}${property}`,
    setter: isFluent ? name : `set${property}`,
    wither: `with${property}`,
    isChained: isTrue(setting("chain") ?? setting("fluent")),
  };
}

/** With the prefix `m`, the field `mState` is the property `state`, and `mode` has no prefix. */
function withoutPrefix(name: string, prefixes: readonly string[]): string {
  const fits = (prefix: string): boolean =>
    name.startsWith(prefix) && !(/\p{L}$/u.test(prefix) && /^\p{Ll}/u.test(name.slice(prefix.length)));
  const prefix = prefixes.find(fits);
  return prefix ? name.charAt(prefix.length).toLowerCase() + name.slice(prefix.length + 1) : name;
}

function isTrue(values: readonly string[] | undefined): boolean {
  return values?.[0]?.toLowerCase() === "true";
}
