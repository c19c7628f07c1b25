import type { Options } from "../../analysis/index.js";
import { olderSnapshot, type Refs } from "../../git/index.js";
import { openComparison } from "../checkout.js";
import { consumersOf, type ConsumerOptions } from "../consumers.js";
import { withEngine } from "../engine.js";
import { commitName, printReport, type OutputOptions, type Report } from "../output.js";
import { statusOf, UsageError, type Status } from "../status.js";

type DiffOptions = Refs & ConsumerOptions & { config?: string };

export async function diffCommand(options: DiffOptions & OutputOptions): Promise<Status> {
  // The parser and the engine load while git lists the trees.
  const report = await withEngine((engine) => compare(options, engine), { warmUp: true });
  await printReport(options.format, { ...report, all: options.all });
  return statusOf(report.result, report.config);
}

async function compare(options: DiffOptions, engine: Options): Promise<Report> {
  const [comparison, { diff }] = await Promise.all([openComparison(options), import("../../analysis/index.js")]);
  const { repository, base, head, headName, config } = comparison;
  // What a CI job gets by default. Passing it would look like a verdict on its last commit.
  if (repository.shallow && base.id === head.id && options.base === undefined && options.head === undefined) {
    throw new UsageError(
      `There is nothing to compare: this shallow clone is at ${base.description}, which it takes for the default branch. ` +
        "Run `git fetch --unshallow`, and name the commit to compare with: `--base REF`.",
    );
  }
  const older: Options["older"] = () => olderSnapshot(repository, base.id);
  const consumers = consumersOf(repository, options);
  const result = await diff(base, head, { ...engine, config, consumers, older, readAhead: true });
  return { result, config, scope: `Compared ${headName} against ${commitName(base.description, base.id)}.` };
}
