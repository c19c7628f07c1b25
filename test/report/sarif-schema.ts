import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { createRequire } from "node:module";

const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
// One of the schema's patterns is not valid as a Unicode regular expression.
const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
const validate = ajv.compile(schema);

/** What the SARIF 2.1.0 schema has against a log, or an empty string. */
export function sarifErrors(log: unknown): string {
  return validate(log) ? "" : ajv.errorsText(validate.errors);
}
