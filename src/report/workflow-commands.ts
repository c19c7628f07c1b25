import type { Finding, Level, Place, Result } from "../analysis/contract/result.js";
import { printable } from "./printable.js";
import { tally } from "./wording.js";

/** Annotations for a GitHub Actions step. */
export function renderWorkflowCommands(result: Result): string {
  const lines = [
    ...result.findings.map(annotate),
    ...result.skipped.map((skipped) => command("warning", skipped, { title: "Sealwatch: skipped" }, [skipped.reason])),
    `Sealwatch: ${tally(result.findings)}${result.complete ? "" : ", incomplete"}.`,
  ];
  return `${lines.join("\n")}\n`;
}

export function renderFailureCommand(reason: string): string {
  return `::error title=Sealwatch::${escapeData(reason)}\n`;
}

function annotate(finding: Finding): string {
  const { level, line, column, endColumn, rule, message, fix } = finding;
  const properties = { endLine: line, col: column, endColumn, title: `Sealwatch: ${rule}` };
  return command(level, finding, properties, [message, ...(fix ? ["", "Add:", ...fix.cases] : [])]);
}

/** The message repeats the place, because the log shows nothing else and a step gets only ten annotations a level. */
function command(level: Level, { path, line }: Place, others: Record<string, string | number>, text: string[]): string {
  const properties = Object.entries({ file: path, line, ...others }).map(
    ([name, value]) => `${name}=${escapeData(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C")}`,
  );
  return `::${level} ${properties.join(",")}::${escapeData(`${printable(path)}:${line}: ${text.map(printable).join("\n")}`)}`;
}

function escapeData(text: string): string {
  return text
    .replaceAll("%", "%25")
    .split("\n")
    .map((line) => printable(line.replaceAll("\r", "%0D")))
    .join("%0A");
}
