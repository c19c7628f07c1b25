/** The engine's entry points. The plain data around them is in `snapshot.ts`, `config.ts` and `result.ts`. */
export { decodeSource } from "../syntax/encoding.js";
export { diff } from "./checks/diff.js";
export { applyFixes } from "./fix/apply.js";
export { impact } from "./checks/impact.js";
export type { Options } from "./sources/options.js";
export { scan } from "./checks/scan.js";
export { createSourceCaches } from "./sources/cache.js";
