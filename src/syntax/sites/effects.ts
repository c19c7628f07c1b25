import type { Span } from "../model.js";
import type { Statement } from "../statements.js";
import { unbraced } from "../walk.js";
import type { Continuation, Effect, Surroundings } from "./site.js";

const LONGEST_CODE = 60;

/** Sums up some statements by how they end, or else by how they start. */
export function effectOf(body: Statement[], { code }: Pick<Surroundings, "code">): Effect {
  const briefly = (span: Span): string => shorten(code(span));
  const statements = unbraced(body);
  const last = statements.at(-1);
  if (last?.kind === "throw") {
    const thrown = code(last.valueSpan!);
    return { kind: "throws", code: /^new ([^\s(<]+)/.exec(thrown)?.[1] ?? shorten(thrown) };
  }
  const first = statements.find(({ kind }) => kind !== "break" && kind !== "empty");
  if (!first) return { kind: "nothing" };
  if (first.kind === "return") return { kind: "returns", code: first.valueSpan && briefly(first.valueSpan) };
  if (first.kind === "yield") return { kind: "yields", code: briefly(first.valueSpan!) };
  return { kind: "runs", code: briefly(first.span).replace(/;$/, "") };
}

/** In `return switch (parcel) { … }`, what an arm yields is what the method returns. */
export function asReturned(effect: Effect): Effect {
  return effect.kind === "yields" ? { ...effect, kind: "returns" } : effect;
}

export function continuationOf(statements: Statement[], where: Surroundings): Continuation | undefined {
  return statements.length > 0 ? { statements, effect: effectOf(statements, where) } : undefined;
}

function shorten(code: string): string {
  const characters = [...code.slice(0, 2 * LONGEST_CODE + 2)];
  return characters.length <= LONGEST_CODE ? code : `${characters.slice(0, LONGEST_CODE - 1).join("")}…`;
}
