import { hasModifier, isSealed, permittedTypes } from "../../types/hierarchy.js";
import { symbolNamed } from "../changes/counterparts.js";
import type { Sides } from "../changes/sides.js";
import type { Change } from "../contract/result.js";
import type { Draft } from "./draft.js";

/** A sealed type loses `sealed`, or a leaf becomes `non-sealed`. */
export function sealOpened(change: Change, sides: Sides): Draft | undefined {
  const type = change.kind === "seal-opened" ? symbolNamed(sides.head, change.path, change.type) : undefined;
  if (!type) return undefined;
  const { name, span } = type.declaration;
  const old = sides.atBase(type);
  const hadNoChoice = old && isSealed(old) && permittedTypes(old).length < 2;
  const now = hasModifier(type, "non-sealed") ? "is now `non-sealed`" : "is no longer sealed";
  return {
    rule: "seal-opened",
    level: "notice",
    unit: type.unit,
    span,
    type,
    causes: [change],
    handled: hadNoChoice
      ? {
          kind: "one-variant",
          text: `\`${name}\` permitted only one subtype, so no switch had variants to tell apart.`,
        }
      : undefined,
    message: () => `\`${name}\` ${now}. Any code can add a subtype, and no switch will be told.`,
  };
}
