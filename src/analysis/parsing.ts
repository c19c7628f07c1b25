/** What a parser process and its pool need, without the rest of the engine, which they would be slow to load. */
export { parseInProcess, refusedParse, TOO_DEEP, type Parse, type Parsed, type ParseJob } from "../syntax/parse.js";
