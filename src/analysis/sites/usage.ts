import type { ClassSymbol } from "../../types/program.js";
import { isSubtype } from "../../types/subtyping.js";
import { classType } from "../../types/type.js";
import { variantName } from "../../types/variants.js";
import { keyOf } from "../changes/keys.js";
import type { Usage } from "../triage/candidate.js";
import { partitionsOf, takes } from "./coverage.js";
import { flatten } from "./labels.js";
import { summaryOf } from "./summary.js";
import type { View } from "./view.js";

export function usageOf(view: View, type: ClassSymbol): Usage {
  const [variants = []] = partitionsOf(classType(type), type === view.subject);
  const named = new Map<string, number>();
  const groups = new Map<number, string[]>();
  for (const { test: top, arm } of view.cases) {
    const body =
      view.site.arms.slice(view.site.arms.indexOf(arm)).find((it) => it.bodyStart !== undefined || it.style !== "colon")
        ?.span.end ?? 0;
    for (const test of type === view.subject ? [top] : flatten(top)) {
      if (test.kind === "any" || (test.kind !== "constant" && isSubtype(classType(type), test.type) === "yes"))
        continue;
      const names = variants.filter((leaf) => takes(test, leaf) === "yes").map(variantName);
      for (const name of names) if (!named.has(name)) named.set(name, test.label.span.line);
      groups.set(body, [...(groups.get(body) ?? []), ...names]);
    }
  }
  const { kind, method, outcome } = summaryOf(view, type);
  return {
    kind,
    name: method,
    path: view.unit.path,
    line: view.site.span.line,
    type: keyOf(type),
    variants: variants.map(variantName),
    named,
    groups: [...groups.values()],
    throws: outcome.kind === "throws",
  };
}
