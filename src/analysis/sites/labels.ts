import type { Expression, Label } from "../../syntax/model.js";
import type { Arm, Site } from "../../syntax/sites/site.js";
import { namesOf } from "../../syntax/names.js";
import { isConstant } from "../../types/constants.js";
import { symbolsOf } from "../../types/hierarchy.js";
import { hasConstant } from "../../types/members.js";
import { resolveType } from "../../types/names.js";
import type { ClassSymbol, Unit } from "../../types/program.js";
import { classType, upperBounds, type Type } from "../../types/type.js";
import { meaningOf } from "../../types/values.js";
import { keyOf, type Key } from "../changes/keys.js";
import { isAlwaysTrue } from "./constant-value.js";

/** A label with its names resolved. For a constant, `type` is the enum, which may not have the constant. */
export type LabelTest = { label: Label } & (
  | { kind: "any" }
  | { kind: "type"; type: Type }
  | { kind: "record"; type: Type; components: LabelTest[] }
  | { kind: "constant"; type: Type & { kind: "class" }; name: string }
);

export interface Case {
  arm: Arm;
  test: LabelTest;
  /** A guarded case covers nothing, unless its guard is always true. */
  isGuarded: boolean;
}

export function labelsOf(site: Site): Label[] {
  return site.arms.flatMap((arm) => arm.labels);
}

/** Leaves out `null`, `default`, and constants that are not of an enum. */
export function casesOf(unit: Unit, site: Site, selector: Type): Case[] {
  const { selectedEnum, holds } = rulesOf(site, selector);
  return site.arms.flatMap((arm) => {
    const isGuarded = arm.guard !== undefined && !holds(unit, arm.guard);
    return arm.labels
      .flatMap((label) => labelTestsOf(unit, label, selectedEnum))
      .map((test) => ({ arm, test, isGuarded }));
  });
}

/** Only a switch may name a constant of its selector's enum without qualifying it, and its guards cannot be false. */
function rulesOf(
  site: Site,
  selector: Type,
): { selectedEnum?: ClassSymbol; holds: (unit: Unit, guard: Expression) => boolean } {
  switch (site.kind) {
    case "switch":
      return { selectedEnum: selectedEnumOf(selector), holds: isConstant };
    case "chain":
      return { holds: isAlwaysTrue };
  }
}

export function selectedEnumOf(selector: Type): ClassSymbol | undefined {
  return symbolsOf(upperBounds(selector)).find(isEnum);
}

export function labelTestsOf(unit: Unit, label: Label, selectedEnum?: ClassSymbol): LabelTest[] {
  switch (label.kind) {
    case "any":
      return [{ kind: "any", label }];
    case "type":
      return [{ kind: "type", type: resolveType(unit, label.type), label }];
    case "record": {
      const components = label.components.flatMap((component) => labelTestsOf(unit, component));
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
    return hasConstant(owner, declaration.name) ? owner : undefined;
  }
  const qualifier =
    value.kind === "select" && meaning.kind === "unresolved" ? meaningOf(unit, value.target) : undefined;
  return qualifier?.kind === "type" ? symbolsOf([qualifier.type]).find(isEnum) : undefined;
}

export function isEnum(symbol: ClassSymbol): boolean {
  return symbol.declaration.kind === "enum";
}

/** A test and all inside it. */
export function flatten(test: LabelTest): LabelTest[] {
  return test.kind === "record" ? [test, ...test.components.flatMap(flatten)] : [test];
}

/** The key of the variant or branch that a test names. */
export function keyOfTest(test: LabelTest): Key[] {
  if (test.kind === "any") return [];
  if (test.type.kind !== "class") return test.type.kind === "foreign" ? [test.type.name] : [];
  return [keyOf(test.type.symbol, test.kind === "constant" ? test.name : undefined)];
}
