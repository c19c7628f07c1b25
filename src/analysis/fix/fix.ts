import type { Witness } from "../../coverage/uncovered.js";
import { lineText, positionAt, type Lines } from "../../syntax/lines.js";
import type { EnumConstant } from "../../syntax/model.js";
import type { Arm } from "../../syntax/sites/site.js";
import { isFinal, isSealed } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { isSubtype } from "../../types/subtyping.js";
import { OBJECT, partsOf, upperBounds } from "../../types/type.js";
import { variantName } from "../../types/variants.js";
import { lastName } from "../changes/keys.js";
import type { Fix } from "../contract/result.js";
import { leavesOf, takenBy, type Gap, type Leaf } from "../sites/coverage.js";
import type { Assessment } from "../sites/assess.js";
import type { TypedSite } from "../sites/typed-site.js";
import { placeImport } from "./imports.js";
import { nameWithImport, nameWithoutImport, type Naming } from "./names.js";
import { classOf, codeFor } from "./patterns.js";
import { placeInChain } from "./chain.js";
import type { NewCase, Placement } from "./layout.js";
import { placeInSwitch } from "./switch.js";

/** The cases that close some gaps, if they can be written so that the file compiles. */
export function fixFor(typed: Assessment, uncovered: Gap[], source: Lines): Fix | undefined {
  // A case that throws would take the variant from the author's own `throw`, or from the code that it is handed to.
  if (typed.outcome.kind === "throws" || typed.passesOn() || isGuessed(typed)) return undefined;
  const gaps = takesConstants(typed) ? uncovered : withWholeEnums(uncovered);
  if (gaps.length === 0 || !gaps.flatMap(leavesOf).every((leaf) => isWritable(typed, leaf))) return undefined;
  const needed = gaps.filter((gap, index) => !gaps.slice(0, index).some((earlier) => dominates(earlier, gap)));
  const imports = new Set<string>();
  const place = (naming: (symbol: ClassSymbol) => Naming): Placement | undefined => {
    const name = (symbol: ClassSymbol): string => {
      const { text, imported } = naming(symbol);
      if (imported) imports.add(imported);
      return text;
    };
    const cases = needed.map((gap) => ({ test: codeFor(typed, gap, name), statement: throwFor(gap) }));
    return placed(typed, needed, cases, source);
  };

  const plain = place((symbol) => nameWithoutImport(typed, symbol));
  const short = place((symbol) => nameWithImport(typed, symbol, source.text));
  if (!plain || !short) return undefined;
  const { line, column } = positionAt(source, plain.offset);
  const original = lineText(source, line);
  const edits = [...[...imports].sort().flatMap((name) => placeImport(name, typed.unit.file, source)), short];
  const insertions = edits.map(({ offset, text }) => ({ ...positionAt(source, offset), text }));
  return {
    cases: plain.lines,
    suggestion: {
      line,
      replacement: (original.slice(0, column - 1) + plain.text + original.slice(column - 1)).split("\n"),
    },
    insertions: [...new Map(insertions.map((insertion) => [JSON.stringify(insertion), insertion])).values()],
  };
}

/**
 * javac rejects a case that the selector's real type does not allow. Without a catch-all, the labels cover that type,
 * and so prove it if only one closed type holds them. With one, they prove nothing:
 *
 *     switch (jar.next()) { case Letter l -> …; case Box b -> …; default -> … }    // `Parcel`, or an open `Flat`?
 */
function isGuessed(typed: Assessment): boolean {
  return typed.certainty() === "guess" || (typed.certainty() === "narrowest" && typed.catchAll !== undefined);
}

function placed(typed: Assessment, gaps: Gap[], cases: NewCase[], source: Lines): Placement | undefined {
  const { site, catchAll } = typed;
  switch (site.kind) {
    case "chain":
      return placeInChain(site, cases, source);
    case "switch": {
      const parents = new Set(gaps.map(({ leaf }) => leaf.parent));
      const peers = typed.cases.filter(({ test }) =>
        takenBy(test, typed.variants()).some((it) => parents.has(it.parent)),
      );
      return placeInSwitch(site, cases, source, {
        catchAll: catchAll?.arm,
        peers: (peers.length > 0 ? peers : typed.cases).map(({ arm }) => arm),
        mayDominate: (arm) => mayBeDominated(arm, gaps),
        areConstants:
          gaps.every(({ leaf }) => leaf.constant) && typed.cases.every(({ test }) => test.kind === "constant"),
      });
    }
  }
}

/** A constant must be assignable to the selector (JLS 14.11.1), and none is to a type variable or a capture. */
function takesConstants({ site, selector, cases }: TypedSite): boolean {
  if (site.kind === "chain" || cases.some(({ test }) => test.kind === "constant")) return true;
  return ![selector, ...partsOf(selector)].some(({ kind }) => kind === "variable" || kind === "wildcard");
}

/** Puts each enum in the place of its constants. There is no way to do that for only some of them. */
function withWholeEnums(gaps: Gap[]): Gap[] {
  const missing = new Set(gaps.map(({ leaf }) => leaf.constant));
  const constantsOf = ({ leaf }: Gap): EnumConstant[] => (leaf.constant ? classOf(leaf)!.declaration.constants : []);
  if (!gaps.flatMap(constantsOf).every((constant) => missing.has(constant))) return [];
  return gaps
    .filter((gap) => gap.leaf.constant === constantsOf(gap)[0])
    .map((gap) => ({ ...gap, leaf: { ...gap.leaf, constant: undefined } }));
}

function isWritable(typed: TypedSite, leaf: Leaf): boolean {
  const symbol = classOf(leaf);
  if (!symbol) return upperBounds(leaf.type)[0] === OBJECT;
  // A case for a sealed class's own instances takes its subtypes too, and may leave the catch-all nothing.
  if (typed.catchAll && isSealed(symbol)) return false;
  const isBareConstant = leaf.constant !== undefined && symbol === typed.selected && typed.site.kind === "switch";
  return isBareConstant || nameWithoutImport(typed, symbol).isLegal;
}

/** JLS 14.30.3 */
function dominates(earlier: Witness<Leaf>, later: Witness<Leaf>): boolean {
  if (!earlier || !later) return !earlier;
  if (earlier.leaf.constant || isSubtype(later.leaf.type, earlier.leaf.type) !== "yes") return false;
  return earlier.components.every((component, index) => dominates(component, later.components[index] ?? null));
}

/** Gaps lie apart from what is covered. They can overlap only a guarded arm, or the subtypes of an open type. */
function mayBeDominated(arm: Arm, gaps: Gap[]): boolean {
  if (gaps.every(({ leaf }) => leaf.constant)) return false;
  const isOpen = (leaf: Leaf): boolean => !classOf(leaf) || !isFinal(classOf(leaf)!);
  // An open type may also be that of a component which the gap leaves out.
  const takesApart = arm.labels.some(({ kind }) => kind === "record");
  return arm.guard !== undefined || takesApart || gaps.flatMap(leavesOf).some(isOpen);
}

function throwFor(gap: Gap): string {
  const names = leavesOf(gap).map((leaf) => lastName(variantName(leaf)));
  return `throw new UnsupportedOperationException("TODO: ${names.join(" ")}");`;
}
