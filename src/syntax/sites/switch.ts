/** Recognises switches. */
import type { Expression } from "../model.js";
import type { Statement, SwitchBlock } from "../statements.js";
import { jumpsOutOf } from "../walk.js";
import { asReturned, continuationOf, effectOf } from "./effects.js";
import type { Arm, Cue, Surroundings, Switch } from "./site.js";
import { isSuppressed } from "./suppression.js";

export const SWITCH_CUE: Cue = { keyword: "case", endsAt: new Set(["->", ":"]), needsRepeat: false };

export function switchesAmong(statements: Statement[], where: Surroundings): Switch[] {
  return statements.flatMap((statement, index) => {
    if (statement.kind !== "switch") return [];
    const site = siteOf(statement.block, statement, where);
    const idle = onlyWayOut(site);
    const after = statement.casesLeave || idle ? continuationOf(statements.slice(index + 1), where) : undefined;
    if (idle && after) idle.effect = after.effect;
    return { ...site, continuation: statement.casesLeave ? after : undefined };
  });
}

/**
 * A `default` that does nothing, where every case leaves. Then the code after the switch is what it does:
 *
 *     switch (kind) { case BOX: return 700; default: break; }
 *     throw new IllegalArgumentException();
 */
function onlyWayOut({ arms }: Switch): Arm | undefined {
  const leaves = ({ completes, body }: Arm): boolean =>
    !completes && body.flatMap(jumpsOutOf).every((jump) => jump === "return" || jump === "throw");
  const idle = arms.find(
    ({ labels, effect }) => effect.kind === "nothing" && labels.some((it) => it.kind === "default"),
  );
  return idle && arms.every((it) => it === idle || it.body.length === 0 || leaves(it)) ? idle : undefined;
}

export function switchAt(expression: Expression, where: Surroundings): Switch[] {
  if (expression.kind !== "choice" || !expression.block) return [];
  const statement = where.around.at(-1)!;
  const site = siteOf(expression.block, statement, where);
  if (statement.kind === "return" && statement.value === expression)
    for (const arm of site.arms) arm.effect = asReturned(arm.effect);
  return [{ ...site, isExpression: true }];
}

function siteOf(block: SwitchBlock, statement: Statement, where: Surroundings): Switch {
  const arms = block.cases.map((it) => ({
    completes: it.body.every(({ completes }) => completes),
    effect: effectOf(it.body, where),
    ...it,
  }));
  // A label with no statements does what the next one does.
  for (let index = arms.length - 2; index >= 0; index--) {
    if (arms[index]!.body.length === 0) arms[index]!.effect = arms[index + 1]!.effect;
  }
  return {
    kind: "switch",
    isExpression: false,
    block,
    arms,
    span: block.head,
    statement: statement.span,
    body: where.body,
    scope: block.scope,
    selector: block.selector,
    selectorText: where.code(block.selectorSpan),
    isSuppressed: isSuppressed("switch", where),
  };
}
