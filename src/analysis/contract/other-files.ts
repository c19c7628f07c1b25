import { isJava } from "../../types/layout.js";

const BINARY = /\.(png|jpe?g|gif|ico|webp|svg|pdf|zip|jar|gz|tgz|class|woff2?|ttf|eot|mp[34]|avro|parquet|orc|bin)$/i;
const VENDORED = /(^|\/)(node_modules|vendor|third[-_]party)\//;

/** A larger file is not searched for lists, so a snapshot may withhold it. */
export const MAX_OTHER_FILE_BYTES = 1024 * 1024;

/** Whether a file that is not Java could hold a list, as far as its path tells. */
export function isOtherFile(path: string): boolean {
  return !isJava(path) && !BINARY.test(path) && !VENDORED.test(path);
}
