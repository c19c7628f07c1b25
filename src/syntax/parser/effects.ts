import type { Effect } from "../model.js";
import { codeOf, type Context } from "./context.js";
import { find, get, type Node } from "./cst.js";

const LONGEST_CODE = 60;

/** Sums up some statements by how they end, or else by how they start. */
export function effectOf(statements: Node[], context: Context): Effect {
  const last = statements.at(-1);
  const value = find(last, "expression");
  if (last?.name === "throwStatement") {
    const code = codeOf(context, get(last, "expression"));
    return { kind: "throws", code: /^new ([^\s(<]+)/.exec(code)?.[1] ?? shorten(code) };
  }
  const [first] = statements.filter(({ name }) => name !== "breakStatement" && name !== "emptyStatement");
  if (!first) return { kind: "nothing" };
  if (first.name === "returnStatement") return { kind: "returns", code: value && briefly(value, context) };
  if (first.name === "yieldStatement") return { kind: "yields", code: briefly(get(first, "expression"), context) };
  return { kind: "runs", code: briefly(first, context).replace(/;$/, "") };
}

export function briefly(node: Node, context: Context): string {
  return shorten(codeOf(context, node));
}

function shorten(code: string): string {
  const characters = [...code.slice(0, 2 * LONGEST_CODE + 2)];
  return characters.length <= LONGEST_CODE ? code : `${characters.slice(0, LONGEST_CODE - 1).join("")}…`;
}
