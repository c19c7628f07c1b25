import type { Call, Expression } from "../../../syntax/model.js";
import { isMutator } from "../../../syntax/names.js";
import type { Unit } from "../../../types/program.js";
import { assignsIn } from "../words.js";
import { isThis, variableOf, type Subject } from "./subject.js";

/**
 * Whether a call shows that a field or a getter has another value afterwards. Other calls are taken to leave it alone.
 *
 *     advance();  switch (token) …            // `advance` assigns `token`
 *     order.setState(next);  switch (order.getState()) …
 */
export function mutatorsOf(unit: Unit, selector: Expression, subject: Subject): (call: Call) => boolean {
  if (variableOf(selector)) return () => false;
  const name = "name" in selector ? selector.name : "";
  const isField = selector.kind === "name" || (selector.kind === "select" && isThis(selector.target));
  const methods = unit.file.declarations.flatMap((it) => it.methods);
  return (call) => {
    if (!call.target || isThis(call.target))
      return isField && methods.some((it) => it.name === call.name && assignsIn(unit, it.span, name));
    const property = /^set(.+)/.exec(call.name)?.[1]?.toLowerCase();
    return (
      subject.comesFrom(call.target) &&
      !subject.is(call.target) &&
      isMutator(call.name) &&
      (!property || name.toLowerCase().endsWith(property))
    );
  };
}
