import type { Config } from "../../analysis/contract/config.js";
import type { Backlog, Place } from "../../analysis/contract/result.js";
import type { Forecast } from "../../report/impact.js";
import { pathAndLine } from "../../report/wording.js";
import { openCheckout } from "../checkout.js";
import { consumersOf, type ConsumerOptions } from "../consumers.js";
import { withEngine } from "../engine.js";
import { withAll, type IMPACT_FORMATS, type OutputOptions } from "../output.js";
import { incompleteStatus, PASSED, UsageError, type Status } from "../status.js";
import { usesColour } from "../terminal.js";

export type ImpactOptions = OutputOptions<(typeof IMPACT_FORMATS)[number]> &
  ConsumerOptions & { head?: string; config?: string };

export async function impactCommand(name: string, options: ImpactOptions): Promise<Status> {
  const { answer, config } = await withEngine(
    async (engine) => {
      const [{ repository, head, config }, { impact }] = await Promise.all([
        openCheckout(options),
        import("../../analysis/index.js"),
      ]);
      const consumers = consumersOf(repository, options);
      return { answer: await impact(head, name, { ...engine, config, consumers }).catch(explain), config };
    },
    { warmUp: true },
  );
  switch (answer.kind) {
    case "found":
    case "backlog":
      process.stdout.write(await render(answer, withAll(config, options.all), options));
      return answer.skipped.length > 0 ? incompleteStatus(config) : PASSED;
    case "not-closed":
      throw new UsageError(
        `\`${answer.name}\` is neither sealed nor an enum, and has no subtype, so it has no variants.`,
      );
    case "ambiguous":
      throw new UsageError(`\`${name}\` names more than one type or variant. Choose one:${listed(answer.candidates)}`);
    case "unknown": {
      const hint = answer.candidates.length > 0 ? ` Did you mean:${listed(answer.candidates)}` : "";
      const kinds = name.includes(".") ? "sealed type, enum or variant" : "sealed type or enum";
      throw new UsageError(`There is no ${kinds} \`${name}\`.${hint}`);
    }
  }
}

/** The engine throws a plain `Error` when a file that it needs does not parse. A bug shows as a `TypeError` or the like. */
function explain(cause: Error): never {
  throw cause.name === "Error" ? new UsageError(cause.message, { cause }) : cause;
}

async function render(
  answer: Forecast | Backlog,
  config: Config,
  { format, all = false }: ImpactOptions,
): Promise<string> {
  switch (format) {
    case "text": {
      const { renderBacklog, renderForecast } = await import("../../report/text/impact.js");
      const colour = usesColour();
      return answer.kind === "backlog"
        ? renderBacklog(answer, config, colour)
        : renderForecast(answer, { colour, all });
    }
    case "json": {
      const { renderBacklogJson, renderForecastJson } = await import("../../report/json.js");
      return answer.kind === "backlog" ? renderBacklogJson(answer) : renderForecastJson(answer);
    }
    case "markdown": {
      const { renderBacklogMarkdown, renderForecastMarkdown } = await import("../../report/markdown/impact.js");
      return answer.kind === "backlog"
        ? renderBacklogMarkdown(answer, config, all)
        : renderForecastMarkdown(answer, all);
    }
  }
}

function listed(candidates: (Place & { name: string })[]): string {
  return candidates.map((candidate) => `\n  ${candidate.name} (${pathAndLine(candidate)})`).join("");
}
