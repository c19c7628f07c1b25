import { hasModifier } from "../../types/hierarchy.js";
import type { Program } from "../../types/program.js";
import { symbolNamed } from "../changes/counterparts.js";
import type { Change } from "../contract/result.js";
import type { Draft } from "./draft.js";

/** A sealed type loses `sealed`, or a leaf becomes `non-sealed`. */
export function sealOpened(change: Change, head: Program): Draft | undefined {
  const type = change.kind === "seal-opened" ? symbolNamed(head, change.path, change.type) : undefined;
  if (!type) return undefined;
  const { name, span } = type.declaration;
  const now = hasModifier(type, "non-sealed") ? "is now `non-sealed`" : "is no longer sealed";
  return {
    rule: "seal-opened",
    level: "notice",
    unit: type.unit,
    span,
    type,
    causes: [change],
    message: () => `\`${name}\` ${now}. Any code can add a subtype, and no switch will be told.`,
  };
}
