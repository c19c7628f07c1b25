import type { Modifiers } from "../model.js";
import { codeOf, type Context } from "./context.js";
import { find, identifiers, nodes, type Node } from "./cst.js";

/** Each kind of declaration has a rule of its own for modifiers, and all of their names end alike. */
export function readModifiers(declaration: Node, context: Context, implied: string[] = []): Modifiers {
  const written = nodes(declaration).filter((child) => child.name.endsWith("Modifier"));
  const result: Modifiers = { modifiers: [], annotations: [] };
  for (const modifier of written.flatMap(({ children }) => children)) {
    if (modifier.image) result.modifiers.push(modifier.image);
    else {
      const values = find(modifier, "elementValuePairList") ?? find(modifier, "elementValue");
      const text = values ? codeOf(context, values).replaceAll(" ", "") : "";
      result.annotations.push({ names: identifiers(find(modifier, "typeName")), arguments: text });
    }
  }
  if (!result.modifiers.includes("private")) result.modifiers.push(...implied);
  return result;
}
