/** Gaps as Java. */
import type { Witness } from "../../coverage/uncovered.js";
import type { Scope } from "../../syntax/model.js";
import { labelText } from "../../syntax/names.js";
import { symbolsOf } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { OBJECT, typeName, upperBounds } from "../../types/type.js";
import { lastName } from "../changes/keys.js";
import type { Gap, Leaf } from "../sites/coverage.js";
import { flatten, isEnum, labelsOf } from "../sites/labels.js";
import type { TypedSite } from "../sites/typed-site.js";

export type Namer = (symbol: ClassSymbol) => string;

const RESERVED = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends false final
  finally float for goto if implements import instanceof int interface long native new null package private protected
  public return short static strictfp super switch synchronized this throw throws transient true try void volatile when
  while _`.split(/\s+/),
);

/** For people: `Parcel.Pallet`, `Move(_, Cell.Flag _)`. */
export function spellGaps(typed: TypedSite, gaps: Gap[], name: Namer): string[] {
  const spell = (witness: Witness<Leaf>, isTop: boolean): string => {
    if (!witness) return "_";
    if (witness.leaf.constant) return constantLabel(typed, witness.leaf, name);
    const type = nameOf(witness.leaf, name);
    if (witness.components.length > 0) return `${type}(${witness.components.map((it) => spell(it, false)).join(", ")})`;
    return isTop ? type : `${type} _`;
  };
  return gaps.map((gap) => spell(gap, true));
}

/** For javac: what follows `case`, or the condition of an `if`. */
export function codeFor(typed: TypedSite, gap: Gap, name: Namer): string {
  const isUnnamed = usesUnnamed(typed);
  const bind = isUnnamed ? () => "_" : binder(typed);
  const pattern = (witness: Witness<Leaf>, component: string): string => {
    if (!witness) return isUnnamed ? "_" : `var ${bind(component)}`;
    const { leaf, components } = witness;
    if (components.length === 0) return `${typeFor(leaf, name)} ${bind(lastName(nameOf(leaf, name)))}`;
    const names = classOf(leaf)!.declaration.components.map((it) => it.name);
    return `${nameOf(leaf, name)}(${components.map((it, index) => pattern(it, names[index]!)).join(", ")})`;
  };
  const { selectorText } = typed.site;
  if (typed.site.kind === "switch") return gap.leaf.constant ? constantLabel(typed, gap.leaf, name) : pattern(gap, "");
  if (gap.leaf.constant) return `${selectorText} == ${constantLabel(typed, gap.leaf, name)}`;
  return `${selectorText} instanceof ${gap.components.length > 0 ? pattern(gap, "") : typeFor(gap.leaf, name)}`;
}

export function classOf(leaf: Leaf): ClassSymbol | undefined {
  return symbolsOf(upperBounds(leaf.type).slice(0, 1))[0];
}

function nameOf(leaf: Leaf, name: Namer): string {
  const [type = OBJECT] = upperBounds(leaf.type);
  return type.kind === "class" ? name(type.symbol) : type === OBJECT ? "Object" : typeName(type);
}

function typeFor(leaf: Leaf, name: Namer): string {
  const wildcards = classOf(leaf)?.declaration.typeParameters.map(() => "?") ?? [];
  return nameOf(leaf, name) + (wildcards.length > 0 ? `<${wildcards.join(", ")}>` : "");
}

/** Before Java 21 the label of an enum switch must be bare, so it is qualified only where the others are. */
function constantLabel(typed: TypedSite, leaf: Leaf, name: Namer): string {
  const constants = labelsOf(typed.site).filter(({ kind }) => kind === "constant");
  const areQualified = constants.length > 0 && constants.every((label) => labelText(label).includes("."));
  const isBare = typed.site.kind === "switch" && isEnum(typed.selected!) && !areQualified;
  return isBare ? leaf.constant!.name : `${nameOf(leaf, name)}.${leaf.constant!.name}`;
}

/** `_` needs Java 22, so it is written only into a site that already has it. */
function usesUnnamed(typed: TypedSite): boolean {
  const labels = typed.cases.flatMap(({ test }) => flatten(test)).map(({ label }) => label);
  return labels.some((label) => ("binding" in label ? label.binding?.name === "_" : label.kind === "any"));
}

/** Names the bindings of one label, apart from each other and from the locals in scope. */
function binder({ site }: TypedSite): (wish: string) => string {
  const taken = new Set(site.arms.flatMap((arm) => variablesIn(arm.scope)));
  return (wish) => {
    const stem = wish.replace(/^\p{Lu}+(?=\p{Lu}|$)|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
    let name = RESERVED.has(stem) ? `${stem}Value` : stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
    taken.add(name);
    return name;
  };
}

function variablesIn(scope: Scope): string[] {
  const names: string[] = [];
  for (; scope; scope = scope.parent)
    if (scope.kind === "variables") names.push(...scope.variables.map(({ name }) => name));
  return names;
}
