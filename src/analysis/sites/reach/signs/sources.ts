/** The signs in the code that makes the subject, or holds it. */
import type { Expression } from "../../../../syntax/model.js";
import { variableOf } from "../../../../syntax/names.js";
import { addsElement } from "../../../../syntax/outline/gist.js";
import { expressionsIn, jumpsOutOf, operandsOf } from "../../../../syntax/walk.js";
import { typeOf } from "../../../../types/expressions.js";
import { symbolsOf } from "../../../../types/hierarchy.js";
import type { Unit } from "../../../../types/program.js";
import { meaningOf } from "../../../../types/values.js";
import { codeNamed, codeBehind, gistsIn, hasInRole, mayThrow, namedIn } from "../members.js";
import { isStatement, pathOf, withParts } from "../paths.js";
import { isNullCheck, namedBy, questionOf } from "./questions.js";
import type { Sign } from "./sign.js";
import type { Subject } from "./subject.js";

/** The JDK's ways to choose among the elements of a stream or a set. */
const FILTERS = /^(filter|takeWhile|dropWhile|removeIf|removeAll|retainAll|partitioningBy|complementOf|range)$/;

/**
 * What makes the subject may leave a variant out, or put another in its place:
 *
 *     kinds.stream().filter(Shop::isSmall).map(it -> switch (it) { … })
 *     switch (normalise(kind)) { … }
 */
export function signsOfSource(subject: Subject, source: Expression): Sign[] {
  const { domain } = subject;
  const nodes = domain.valuesOf(source) ? [] : expressionsIn(source);
  const signs = nodes.flatMap((node): Sign[] => {
    const given = node.kind === "call" ? node.arguments : node.kind === "opaque" ? operandsOf(node) : [];
    const by = "name" in node ? node.name : undefined;
    const isChoosy = FILTERS.test(by ?? "")
      ? !given.every(isNullCheck)
      : given.length > 1 && given.every((it) => domain.valuesOf(it));
    const code = variableOf(node) || domain.valuesOf(node) ? [] : codeBehind(domain.unit, node);
    const tested = namedIn(domain, code, "tested", "labels");
    const converts = node.kind === "call" && namedIn(domain, code, "words") !== 0n && keepsType(domain.unit, node);
    const { calls = [], asked } = (node.kind === "call" && subject.isCollection(node) && code[0]?.gists[0]) || {};
    const sifts = [...calls].some((it) => FILTERS.test(it) || (addsElement(it) && asked!.size > 0));
    return [
      { kind: "asks", values: isChoosy ? domain.all : namedBy(domain, given.flatMap(expressionsIn)), by },
      { kind: "asks", values: converts || sifts ? domain.all : tested, listed: tested, by: code[0]?.name },
    ];
  });
  return [...signsOfFilters(subject, source), ...signs];
}

/** `kinds.stream().filter(it -> it != PALLET)`, unless a `map` makes other values of them. */
export function signsOfFilters(subject: Subject, source: Expression): Sign[] {
  const { domain } = subject;
  const calls = domain.valuesOf(source) ? [] : expressionsIn(source).filter((it) => it.kind === "call");
  if (calls.some(({ name }) => /^(flatM|m)ap/.test(name))) return [];
  return calls.flatMap(({ name, arguments: [lambda] }): Sign[] => {
    const [test] = name === "filter" && lambda?.kind === "lambda" ? lambda.results : [];
    if (!test) return [];
    const { named, yes } = questionOf({ ...subject, is: () => true }, test, domain.all);
    return [{ kind: "rejects", values: named & ~yes, listed: named & yes }];
  });
}

/** `shrink(kind)` may put one variant in another's place. `parse(text)` only makes one. */
function keepsType(unit: Unit, call: Expression): boolean {
  const [result] = symbolsOf([typeOf(unit, call)]);
  return (
    !!result &&
    symbolsOf(
      operandsOf(call)
        .filter((it) => meaningOf(unit, it).kind !== "type")
        .map((it) => typeOf(unit, it)),
    ).includes(result)
  );
}

/** The constructors, factories and setters of a class decide what its field holds: `Item { if (kind == PALLET) throw … }`. */
export function signsOfOwner({ domain, properties }: Subject, field: Expression): Sign[] {
  const [getter] = variableOf(field) || domain.valuesOf(field) ? [] : codeBehind(domain.unit, field);
  if (!getter) return [];
  const { name } = getter.owner.declaration;
  const names = [...properties, ...getter.gists.flatMap((it) => it.returns ?? [])];
  const writers = [...names, name]
    .flatMap(gistsIn(getter.owner.unit).naming)
    .filter(({ assigned, calls }) => calls.has(name) || names.some((it) => assigned.has(it)));
  return [...new Set([name, ...writers.map((it) => it.name)])]
    .flatMap((it) => codeNamed(getter.owner, it))
    .flatMap((code) => {
      const rejected = namedIn(domain, [code], "rejected");
      const asks = names.some((it) => hasInRole([code], "rejected", it) && hasInRole([code], "asked", it));
      const values = asks ? domain.all : rejected | namedIn(domain, [code], "tested");
      return { kind: "asks", values, listed: rejected, by: code.name };
    });
}

/**
 * So do the members that store the subject, its owner or its collection in a field, if they ask first:
 *
 *     void add(Kind next) { if (!next.isBulky()) kinds.add(next); }
 */
export function signsOfWriters({ domain }: Subject, source: Expression): Sign[] {
  const members = withParts(source).filter((it) => !variableOf(it) && !domain.valuesOf(it));
  return members
    .flatMap((it) => codeBehind(domain.unit, it))
    .flatMap(({ owner, gists: [own] }) => {
      const field = own?.isField ? own.name : own?.returns;
      const { named, naming } = gistsIn(owner.unit);
      if (!field || !named(field).some(({ isField }) => isField)) return [];
      return naming(field).map(({ name, parameters, asked, tested, storedIn }): Sign => {
        const stored = storedIn(field);
        const asks =
          parameters.some((it) => stored.includes(it) && asked.has(it)) ||
          stored.flatMap(named).some((maker) => maker.parameters.some((it) => maker.asked.has(it)));
        const values = asks ? domain.all : stored.length > 0 && asked.size > 0 ? domain.named(tested) : 0n;
        return { kind: "asks", values, by: name };
      });
    });
}

/**
 * An earlier loop over the subject's collection may do a filter's work:
 *
 *     for (Kind it : kinds) if (it == PALLET) throw …
 *     for (Kind it : all) if (!it.isBulky()) kinds.add(it);
 */
export function signsOfLoops({ domain, index, flow, steps, collections }: Subject): Sign[] {
  if (collections.length === 0) return [];
  // A caller that passes `item` need not write `item.kind()` anywhere.
  const [first] = index.usesOf(pathOf(flow.subject));
  const start = first ? index.statementOf(first).span.start : Infinity;
  const used = new Set(steps.map(({ node }) => node));
  const loops = [...used, ...collections.flatMap((it) => index.usesNear(pathOf(it), flow.subject))]
    .flatMap((it) => index.outwardFrom(it))
    .filter((it) => ["loop", "lambda"].includes(it.kind) && index.statementOf(it).span.end <= start);
  return [...new Set(loops)].map((loop) => {
    const nodes = expressionsIn(loop);
    const calls = nodes.filter((it) => it.kind === "call");
    const sifts =
      calls.some((it) => used.has(it) && (addsElement(it.name) || it.name === "remove")) &&
      nodes.some((it) => index.statementOf(it).kind === "if");
    const code = calls.flatMap((it) => codeBehind(domain.unit, it));
    const leaves = (isStatement(loop) && jumpsOutOf(loop).length > 0) || calls.some((it) => mayThrow(it, []));
    const rejected = namedIn(domain, code, "rejected") | (leaves ? namedBy(domain, nodes) : 0n);
    return { kind: "asks", values: sifts ? domain.all : rejected };
  });
}
