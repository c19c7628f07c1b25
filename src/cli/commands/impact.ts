import { impact } from "../../analysis/index.js";
import type { Place } from "../../analysis/contract/result.js";
import { renderImpactJson } from "../../report/json.js";
import { placeOf } from "../../report/text/diagnostic.js";
import { renderImpact } from "../../report/text/impact.js";
import { openCheckout } from "../checkout.js";
import { withEngine } from "../engine.js";
import { incompleteStatus, PASSED, UsageError, type Status } from "../status.js";
import { usesColour } from "../terminal.js";

export async function impactCommand(
  name: string,
  options: { head?: string; format: "text" | "json"; config?: string },
): Promise<Status> {
  const { head, config } = await openCheckout(options);
  const answer = await withEngine((engine) => impact(head, name, { ...engine, config }), { warmUp: true });
  switch (answer.kind) {
    case "found":
      process.stdout.write(options.format === "json" ? renderImpactJson(answer) : renderImpact(answer, usesColour()));
      return answer.skipped.length > 0 ? incompleteStatus(config) : PASSED;
    case "backlog":
      process.stdout.write(`${JSON.stringify(answer, null, 2)}\n`);
      return PASSED;
    case "not-closed":
      throw new UsageError(`\`${answer.name}\` is neither sealed nor an enum, so it has no variants.`);
    case "ambiguous":
      throw new UsageError(`\`${name}\` names more than one type. Choose one:${listed(answer.candidates)}`);
    case "unknown": {
      const hint = answer.candidates.length > 0 ? ` Did you mean:${listed(answer.candidates)}` : "";
      throw new UsageError(`There is no sealed type or enum \`${name}\`.${hint}`);
    }
  }
}

function listed(candidates: (Place & { name: string })[]): string {
  return candidates.map((candidate) => `\n  ${candidate.name} (${placeOf(candidate)})`).join("");
}
