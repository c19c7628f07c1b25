/** What expressions do to the facts of a trace. */
import type { Expression, Label } from "../../../syntax/model.js";
import { useOf, variableOf } from "../../../syntax/names.js";
import { operandsOf } from "../../../syntax/walk.js";
import { forgetting, join, narrowed, type Facts } from "./facts.js";
import { codeBehind, isStable, onlyReads, takesText } from "./members.js";
import { optionsOf, takenFrom, pathOf, withParts, type Path } from "./paths.js";
import { joining, note, runClass, runLater, runSwitch, type Trace, type Tracer } from "./trace.js";
import { union, type Domain, type Values } from "./values.js";

/** Returns the facts afterwards. */
export function evaluate(tracer: Tracer, expression: Expression | undefined, before: Facts): Facts {
  if (!expression) return before;
  const done = (facts: Facts): Facts => note(tracer, expression, facts);
  if (expression.kind === "and" || expression.kind === "or") return done(join(...split(tracer, expression, before)));
  if (expression.kind === "choice" && expression.block) {
    const { block } = expression;
    return done(joining(tracer, ["yield"], () => void runSwitch(tracer, block, before)));
  }
  if (expression.kind === "choice" && expression.condition) {
    const ways = split(tracer, expression.condition, before);
    return done(join(...expression.options.map((option, index) => evaluate(tracer, option, ways[index]))));
  }
  const after = operandsOf(expression).reduce((it, operand) => evaluate(tracer, operand, it), before);
  if (expression.kind === "assignment") return done(assign(tracer, expression.target, expression.value, after));
  if (expression.kind === "lambda") runLater(tracer, expression.body, after);
  if (expression.kind === "new" && expression.body) runClass(tracer, expression.body, after);
  done(after);
  return isAtRisk(tracer, after) && couldReach(tracer, expression) ? afterAnyCall(tracer, after) : after;
}

/** The facts where a condition is true, and where it is false. */
export function split(tracer: Tracer, condition: Expression, before: Facts): [Facts, Facts] {
  if (condition.kind === "not") return split(tracer, condition.operand, before).reverse() as [Facts, Facts];
  if (condition.kind === "and" || condition.kind === "or") {
    let [open, settled]: Facts[] = [before, undefined];
    for (const operand of condition.operands) {
      const [yes, no] = split(tracer, operand, open);
      [open, settled] = condition.kind === "and" ? [yes, join(settled, no)] : [no, join(settled, yes)];
    }
    return condition.kind === "and" ? [open, settled] : [settled, open];
  }
  const test = tracer.domain.testOf(condition, (it) => tracer.aliases.has(pathOf(it)));
  const after = evaluate(tracer, test?.operand ?? condition, before);
  const yes = test ? narrow(tracer, test.operand, test.possible, after) : after;
  return [
    condition.kind === "instanceof" ? bind(tracer, condition.pattern, condition.operand, yes) : yes,
    test ? narrow(tracer, test.operand, ~test.sure, after) : after,
  ];
}

export function narrow(tracer: Tracer, tested: Expression, passing: Values, facts: Facts): Facts {
  return isFollowed(tracer, tested) ? narrowed(facts, pathOf(tested), passing, tracer.domain.all) : facts;
}

/** A test of `next()` says nothing about the next `next()`. */
function isFollowed({ aliases, domain }: Tracer, expression: Expression): boolean {
  if (!aliases.has(pathOf(expression))) return false;
  return withParts(expression).every((it) => it.kind !== "call" || onlyReads(domain.unit, it));
}

export function bind(tracer: Tracer, label: Label, matched: Expression, facts: Facts): Facts {
  return "binding" in label && label.binding ? assign(tracer, useOf(label.binding), matched, facts) : facts;
}

/** The facts after a variable is given a value, which is absent if it could be anything. */
export function assign(tracer: Tracer, target: Expression, value: Expression | undefined, before: Facts): Facts {
  const { aliases, domain, parts } = tracer;
  const path = pathOf(target);
  if (variableOf(target) && !parts.has(path)) return before;
  // `other.state = …` may be our `state`, and any field may be the one that a getter returns.
  const nameOf = (it: Expression): string => ("name" in it ? it.name : it.kind);
  const mayBeTarget = (it: Expression): boolean =>
    !variableOf(target) && !variableOf(it) && (it.kind === "call" || nameOf(it) === nameOf(target));
  const hasChanged = (it: Path): boolean =>
    withParts(aliases.get(it)!).some((part) => pathOf(part) === path) ||
    (isUnproved(tracer, it) && withParts(aliases.get(it)!).some(mayBeTarget));

  let after = forgetting(before, hasChanged);
  if (after && value && aliases.has(path)) {
    const original = isFollowed(tracer, value) ? (before!.get(pathOf(value))?.original ?? pathOf(value)) : undefined;
    const values = valuesAt(tracer.trace, domain, value, before);
    after = new Map(after).set(path, { values, original: original && !hasChanged(original) ? original : undefined });
  }
  tracer.thrown = join(tracer.thrown, after);
  return after;
}

/** What an expression can be, by some facts or by those that the trace has for it. */
export function valuesAt(trace: Trace, domain: Domain, expression: Expression, facts = trace.get(expression)): Values {
  const options = expression.kind === "choice" ? optionsOf(expression) : [];
  if (options.length > 0) return union(options.map((it) => valuesAt(trace, domain, it)));
  return domain.valuesOf(expression) ?? facts?.get(pathOf(expression))?.values ?? domain.all;
}

function isUnproved({ trustsCalls, aliases, domain }: Tracer, path: Path): boolean {
  return !trustsCalls && !isStable(domain.unit, aliases.get(path)!);
}

/** Whether a call could make some of the facts untrue. */
export function isAtRisk(tracer: Tracer, facts: Facts): boolean {
  return (
    !tracer.trustsCalls &&
    [...(facts ?? [])].some(([path, { original }]) => isUnproved(tracer, original ?? path) || isUnproved(tracer, path))
  );
}

export function afterAnyCall(tracer: Tracer, facts: Facts): Facts {
  const after = forgetting(facts, (path) => isUnproved(tracer, path));
  tracer.thrown = join(tracer.thrown, after);
  return after;
}

/**
 * Any call may come back to a field, through a listener if not directly. One that only reads does not, nor does a
 * library's that is given a text and nothing of the subject's owner:
 *
 *     log.debug("Pricing {}", item.getId());
 */
export function couldReach(
  { domain: { unit }, aliases }: Pick<Tracer, "domain" | "aliases">,
  call: Expression,
): boolean {
  if (call.kind !== "call") return call.kind === "new";
  const owners = new Set([...aliases.values()].flatMap(takenFrom).flatMap(withParts).map(pathOf));
  const leadsBack = (it: Expression): boolean =>
    owners.has(pathOf(it)) || ["lambda", "method-reference", "new"].includes(it.kind);
  const isMessage = takesText(call) && codeBehind(unit, call).length === 0 && !takenFrom(call).some(leadsBack);
  return !isMessage && !onlyReads(unit, call);
}
