import { diff } from "../../analysis/index.js";
import { baseSnapshot, type Refs } from "../../git/index.js";
import { openCheckout } from "../checkout.js";
import { withEngine } from "../engine.js";
import { commitName, printReport, type Format } from "../output.js";
import { statusOf, type Status } from "../status.js";

export async function diffCommand(options: Refs & { format: Format; config?: string }): Promise<Status> {
  const { repository, head, headName, config } = await openCheckout(options);
  const base = await baseSnapshot(repository, options);
  const result = await withEngine((engine) => diff(base, head, { ...engine, config }));
  const scope = `Compared ${headName} against ${commitName(base.description, base.id)}.`;
  await printReport(options.format, { result, config, scope });
  return statusOf(result, config);
}
