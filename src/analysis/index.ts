/** The engine's entry points. The plain data around them is in `contract/`. */
export { decodeSource } from "../syntax/encoding.js";
export { unread } from "./consumers/findings.js";
export { changesPublicType } from "./consumers/public-change.js";
export { applyFixes, verifyFixes } from "./fix/apply.js";
export { scan } from "./scan.js";
export { createSourceCaches } from "./sources/cache.js";
export { diff, diffIn, impact, withConsumers, type Options } from "./with-consumers.js";
