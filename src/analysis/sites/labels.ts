import type { Arm, Label, Site } from "../../syntax/model.js";
import { namesOf } from "../../syntax/names.js";
import { isConstant } from "../../types/constants.js";
import { symbolsOf } from "../../types/hierarchy.js";
import { resolveType } from "../../types/names.js";
import type { ClassSymbol, Unit } from "../../types/program.js";
import { classType, upperBounds, type Type } from "../../types/type.js";
import { meaningOf } from "../../types/values.js";

/** A label with its names resolved. For a constant, `type` is the enum, which may not have the constant. */
export type Test = { label: Label } & (
  | { kind: "any" }
  | { kind: "type"; type: Type }
  | { kind: "record"; type: Type; components: Test[] }
  | { kind: "constant"; type: Type & { kind: "class" }; name: string }
);

export interface Case {
  arm: Arm;
  test: Test;
  /** A guarded case covers nothing, unless its guard is constant. */
  isGuarded: boolean;
}

export function isSwitch(site: Site): boolean {
  return site.form === "switch-expression" || site.form === "switch-statement";
}

export function labelsOf(site: Site): Label[] {
  return site.arms.flatMap((arm) => arm.labels);
}

/** Leaves out `null`, `default`, and constants that are not of an enum. */
export function casesOf(unit: Unit, site: Site, selector: Type): Case[] {
  const selectedEnum = selectedEnumOf(site, selector);
  return site.arms.flatMap((arm) => {
    const isGuarded = arm.guard !== undefined && !isConstant(unit, arm.guard);
    return arm.labels.flatMap((label) => testsOf(unit, label, selectedEnum)).map((test) => ({ arm, test, isGuarded }));
  });
}

/** All that a site and the code around it test its subject against, guarded or not. */
export function everyTestOf(unit: Unit, site: Site, selector: Type): Test[] {
  const selectedEnum = selectedEnumOf(site, selector);
  return [...labelsOf(site), ...site.testedNearby].flatMap((label) => testsOf(unit, label, selectedEnum));
}

function selectedEnumOf(site: Site, selector: Type): ClassSymbol | undefined {
  return isSwitch(site) ? symbolsOf(upperBounds(selector)).find(isEnum) : undefined;
}

function testsOf(unit: Unit, label: Label, selectedEnum?: ClassSymbol): Test[] {
  switch (label.kind) {
    case "any":
      return [{ kind: "any", label }];
    case "type":
      return [{ kind: "type", type: resolveType(unit, label.type), label }];
    case "record": {
      const components = label.components.flatMap((component) => testsOf(unit, component));
      return [{ kind: "record", type: resolveType(unit, label.type), components, label }];
    }
    case "constant": {
      const names = namesOf(label.value) ?? [];
      const owner = names.length === 1 && selectedEnum ? selectedEnum : enumNamedBy(unit, label);
      return owner ? [{ kind: "constant", type: classType(owner), name: names.at(-1)!, label }] : [];
    }
    case "null":
    case "default":
      return [];
  }
}

function enumNamedBy(unit: Unit, { value }: Label & { kind: "constant" }): ClassSymbol | undefined {
  const meaning = meaningOf(unit, value);
  if (meaning.kind === "field") {
    const { owner, declaration } = meaning.field;
    return owner.declaration.constants.some(({ name }) => name === declaration.name) ? owner : undefined;
  }
  const qualifier =
    value.kind === "select" && meaning.kind === "unresolved" ? meaningOf(unit, value.target) : undefined;
  return qualifier?.kind === "type" ? symbolsOf([qualifier.type]).find(isEnum) : undefined;
}

export function isEnum(symbol: ClassSymbol): boolean {
  return symbol.declaration.kind === "enum";
}

/** A test and all inside it. */
export function flatten(test: Test): Test[] {
  return test.kind === "record" ? [test, ...test.components.flatMap(flatten)] : [test];
}
