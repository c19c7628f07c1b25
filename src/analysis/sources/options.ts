import type { Parse } from "../../syntax/parse.js";
import type { Config } from "../contract/config.js";
import type { Older } from "../contract/older.js";
import type { SourceCache } from "./cache.js";

export interface Options {
  config?: Config;
  /** Where to parse. The default is this thread. */
  parse?: Parse;
  /** Keeps what is derived from each file for later analyses. */
  cache?: SourceCache;
  /** With `false`, every Java file is parsed whole and every site judged. That is slow, and gives the same result. */
  shortcuts?: boolean;
  /** Lets `diff` read the tree while it parses, before it knows that it must. For snapshots that are cheap to read. */
  readAhead?: boolean;
  /** For `diff`, which tells from it whether a stored constant is old enough to have been released. */
  older?: Older;
  /** Counts only the sites and lists whose names Java resolves to the type, and none that merely has its words. */
  resolvedOnly?: boolean;
  signal?: AbortSignal;
  onProgress?: (message: string) => void;
}
