/** The service cannot start as it is set up. The message says what to change. */
export class SetupError extends Error {
  override name = "SetupError";
}
