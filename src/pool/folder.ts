import { statSync } from "node:fs";
import { tmpdir } from "node:os";

/** Something that the user can mend. The message says how. */
export class NoTemporaryFolder extends Error {
  override readonly name = "NoTemporaryFolder";
}

/** Parsers run in the temporary folder. Without one, Node says that it cannot find its own program. */
export function checkTemporaryFolder(): void {
  const folder = tmpdir();
  try {
    statSync(`${folder}/.`);
  } catch (cause) {
    const fault = (cause as NodeJS.ErrnoException).code === "ENOENT" ? "does not exist" : "cannot be entered";
    throw new NoTemporaryFolder(`The temporary folder ${folder} ${fault}. Create it, or set TMPDIR to another.`, {
      cause,
    });
  }
}
