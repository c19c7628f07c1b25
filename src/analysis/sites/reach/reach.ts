import type { Expression, Label } from "../../../syntax/model.js";
import type { Site } from "../../../syntax/sites/site.js";
import type { Body, Statement, SwitchBlock } from "../../../syntax/statements.js";
import { bodiesAround, operandsOf, walk } from "../../../syntax/walk.js";
import type { Leaf } from "../coverage.js";
import { catchAllStatements, type TypedSite } from "../typed-site.js";
import { valuesAtEntry } from "./entry.js";
import { mutatorsOf } from "./mutation.js";
import { subjectOf, type Subject } from "./subject.js";
import { trace, type TraceRequest, type TracedTest, type Trace } from "./trace.js";
import { domainOf, NULL, type Domain, type Values } from "./values.js";

/** How the variants flow through the method of a site. */
export interface Reach {
  subject: Subject;
  domain: Domain;
  trace: Trace;
  /** The variants that can arrive at the site. */
  arriving: Values;
  /** Those of them that have a case. */
  covered: Values;
  /** Those that a test behind the catch-all picks out, as in `default -> parcel instanceof Pallet ? 9000 : 0`. */
  pickedOut: Values;
  /** The method's tests of the subject, but for the site's own and those that every variant passes. */
  otherTests: TracedTest[];
  /** Whether a condition decides if some variants come to the site. */
  dependsOn(condition: Expression, values: Values): boolean;
}

export function reachOf(typed: TypedSite, leaves: Leaf[], uncovered: Leaf[]): Reach {
  const { site } = typed;
  const [subject, domain] = [subjectOf(site.selector, site.body), domainOf(typed, leaves)];
  const atEntry = valuesAtEntry(typed, subject, domain);
  const mutates = mutatorsOf(typed.unit, site.selector, subject);
  const entering = (body: Body, values: Values): Values => (body === site.body ? values & atEntry : values);
  const ask = (more: Partial<TraceRequest>): Trace =>
    trace(bodiesAround(site.body).at(-1)!, { subject, domain, entering, mutates, ...more });
  const node = startOf(site);

  const ownLabels = new Set<object>(
    site.arms.flatMap(({ labels }) => labels.map((it) => (it.kind === "constant" ? it.value : it))),
  );
  const whole = ask({});
  const otherTests = new Map(
    [...whole.tests].filter(([key, { label, line, passing }]) => {
      const parts = key.kind === "equals" ? operandsOf(key) : [key.kind === "constant" ? key.value : label];
      const isOfEarlierValue = whole.resets.some((reset) => reset >= line && reset <= site.span.line);
      return !isOfEarlierValue && !parts.some((it) => it && ownLabels.has(it)) && (passing | NULL) !== domain.all;
    }),
  );
  const arriving = whole.valuesAt.get(node) ?? domain.all;
  const behind = nodesBehindCatchAll(typed).flatMap((it) => otherTests.get(it) ?? []);
  return {
    subject,
    domain,
    trace: whole,
    arriving,
    covered: arriving & ~domain.of(uncovered) & ~NULL,
    pickedOut: behind.reduce((all, { reaching, passing }) => all | (reaching & passing), 0n),
    otherTests: [...otherTests.values()],
    dependsOn: (condition, values) =>
      [true, false].some(
        (result) => !((ask({ assumed: { condition, result } }).valuesAt.get(node) ?? values) & values),
      ),
  };
}

/** The expressions and labels in the catch-all, and in the guards on the way to it. */
function nodesBehindCatchAll(typed: TypedSite): (Expression | Label)[] {
  const nodes: (Expression | Label)[] = [];
  const addLabels = (block: SwitchBlock | undefined): void =>
    void nodes.push(...(block?.cases.flatMap(({ labels }) => labels) ?? []));
  const guards = typed.site.arms.flatMap(({ guard, span, scope }): Statement[] =>
    guard ? [{ kind: "expression", value: guard, span, scope, completes: true }] : [],
  );
  walk([...guards, ...catchAllStatements(typed)], {
    statement: (it) => addLabels(it.kind === "switch" ? it.block : undefined),
    expression(it) {
      nodes.push(it);
      if (it.kind === "choice") addLabels(it.block);
    },
  });
  return nodes;
}

function startOf(site: Site): Expression | SwitchBlock {
  switch (site.kind) {
    case "switch":
      return site.block;
    case "chain":
      return site.start;
  }
}
