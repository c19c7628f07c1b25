import { printable } from "../report/printable.js";

/** Follows no-color.org and force-color.org. */
export function usesColour({ isTTY }: { isTTY?: boolean } = process.stdout, env = process.env): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return !["0", "false"].includes(env.FORCE_COLOR);
  return isTTY === true && env.TERM !== "dumb";
}

/** Says something on standard error, which keeps standard output to the chosen format. */
export function tell(message: string): void {
  process.stderr.write(`${message.split("\n").map(printable).join("\n")}\n`);
}

const ERASE_LINE = "\r\x1b[K";

/** Shows each message in place of the last while the work runs, on a terminal only, and leaves nothing behind. */
export async function withProgress<T>(
  work: (onProgress: (message: string) => void) => Promise<T>,
  stream: Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write"> = process.stderr,
  env = process.env,
): Promise<T> {
  let shown = false;
  try {
    return await work((message) => {
      if (!stream.isTTY || env.TERM === "dumb") return;
      // A line that wraps could not be erased.
      stream.write(ERASE_LINE + printable(message).slice(0, (stream.columns || 80) - 1));
      shown = true;
    });
  } finally {
    if (shown) stream.write(ERASE_LINE);
  }
}
