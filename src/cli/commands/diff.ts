import { diff } from "../../analysis/index.js";
import type { Refs } from "../../git/index.js";
import { openComparison } from "../checkout.js";
import { withEngine } from "../engine.js";
import { commitName, printReport, type Format } from "../output.js";
import { statusOf, UsageError, type Status } from "../status.js";

export async function diffCommand(options: Refs & { format: Format; config?: string }): Promise<Status> {
  const { repository, base, head, headName, config } = await openComparison(options);
  // What a CI job gets by default. Passing it would look like a verdict on its last commit.
  if (repository.shallow && base.id === head.id && options.base === undefined && options.head === undefined) {
    throw new UsageError(
      `There is nothing to compare: this shallow clone is at ${base.description}, which it takes for the default branch. ` +
        "Run `git fetch --unshallow`, and name the commit to compare with: `--base REF`.",
    );
  }
  const result = await withEngine((engine) => diff(base, head, { ...engine, config }));
  const scope = `Compared ${headName} against ${commitName(base.description, base.id)}.`;
  await printReport(options.format, { result, config, scope });
  return statusOf(result, config);
}
