import { scan } from "../../analysis/index.js";
import { isJava } from "../../analysis/contract/snapshot.js";
import { count } from "../../report/wording.js";
import { openCheckout } from "../checkout.js";
import { withEngine } from "../engine.js";
import { printReport, type OutputOptions } from "../output.js";
import { statusOf, type Status } from "../status.js";

export async function scanCommand(options: OutputOptions & { head?: string; config?: string }): Promise<Status> {
  const { head, headName, config } = await openCheckout(options);
  const result = await withEngine((engine) => scan(head, { ...engine, config }), { processes: 2, warmUp: true });
  const scope = `Scanned ${count([...head.files.keys()].filter(isJava).length, "Java file")} in ${headName}.`;
  await printReport(options.format, { result, config, scope, all: options.all });
  return statusOf(result, config);
}
