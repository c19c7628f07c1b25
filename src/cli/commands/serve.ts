import * as service from "../../app/index.js";
import { UNDECIDED } from "../status.js";
import { tell } from "../terminal.js";

/** Resolves once the service is running. From then on it ends the process itself. */
export async function serviceCommand(role: "serve" | "worker"): Promise<void> {
  try {
    await service[role]();
  } catch (error) {
    tell(`sealwatch: ${error instanceof service.SetupError ? error.message : (error as Error).stack}`);
    // A connection to Redis may be open already, and would keep the process alive.
    process.exit(UNDECIDED);
  }
}
