/** The engine's entry points. The plain data around them is in `contract/`. */
export { decodeSource } from "../syntax/encoding.js";
export { diff } from "./diff.js";
export { applyFixes, verifyFixes } from "./fix/apply.js";
export { impact } from "./impact.js";
export type { Options } from "./sources/options.js";
export { scan } from "./scan.js";
export { createSourceCaches } from "./sources/cache.js";
