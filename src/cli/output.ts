import type { Config } from "../analysis/contract/config.js";
import type { Result } from "../analysis/contract/result.js";
import type { Link } from "../report/markdown/index.js";
import { usesColour } from "./terminal.js";
import { version } from "./version.js";

export const FORMATS = ["text", "json", "sarif", "markdown", "github"] as const;
export type Format = (typeof FORMATS)[number];

export const IMPACT_FORMATS = ["text", "json", "markdown"] as const;

/** The flags of a command that prints a report. */
export interface OutputOptions<F = Format> {
  format: F;
  all?: boolean;
}

export interface Report {
  result: Result;
  config: Config;
  /** Where the config is from, as a sentence. Absent for a checkout's own. */
  configSource?: string;
  /** What was judged, as a sentence. */
  scope: string;
  link?: Link;
  /** `--all`: shows quiet notices too, and cuts no list. */
  all?: boolean;
}

export async function printReport(format: Format, report: Report): Promise<void> {
  process.stdout.write(await render(format, report));
}

async function render(format: Format, report: Report): Promise<string> {
  const { result, scope, configSource, link, all } = report;
  const config = withAll(report.config, all);
  switch (format) {
    case "text":
      return (await import("../report/text/result.js")).renderText(result, config, {
        scope: configSource ? `${scope} ${configSource}` : scope,
        colour: usesColour(),
        all,
      });
    case "json":
      return (await import("../report/json.js")).renderJson(result);
    case "sarif":
      return (await import("../report/sarif.js")).renderSarif(result, version, config);
    case "markdown":
      return `${(await import("../report/markdown/index.js")).renderMarkdown(result, config, { link, configSource }).trimEnd()}\n`;
    case "github":
      return (await import("../report/workflow-commands.js")).renderWorkflowCommands(result, config, all);
  }
}

/** The config with `--all` applied. */
export function withAll(config: Config, all = false): Config {
  return all ? { ...config, notices: "all" } : config;
}

/** For the formats whose reader is a program that may never see standard error. */
export async function printFailure(format: Format, reason: string): Promise<void> {
  if (format === "json") process.stdout.write((await import("../report/json.js")).renderFailureJson(reason));
  if (format === "github") {
    process.stdout.write((await import("../report/workflow-commands.js")).renderFailureCommand(reason));
  }
}

/** "main (1a2b3c4)", or the short id alone when the name is that id. */
export function commitName(name: string, id: string): string {
  return id.startsWith(name) ? shortId(id) : `${name} (${shortId(id)})`;
}

export function shortId(id: string): string {
  return id.slice(0, 7);
}
