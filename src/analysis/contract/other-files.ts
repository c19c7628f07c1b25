import { isJava } from "../../types/layout.js";

const BINARY = /\.(png|jpe?g|gif|ico|webp|svg|pdf|zip|jar|gz|tgz|class|woff2?|ttf|eot|mp[34]|avro|parquet|orc|bin)$/i;
const VENDORED = /(^|\/)(node_modules|bower_components|vendor(ed)?|(third|3rd)[-_]?party|\.yarn)\//i;
const GENERATED =
  /(^|\/)(dist|_*generated[\w-]*)\/|[.-](min|bundle|generated|gen|pb|g)\.\w+$|_pb2?\.\w+$|\.(map|snap|patch|diff|log)$/;
const LOCK_FILE = /[.-]lock(file|\.json|\.ya?ml)?$|(^|\/)(npm-shrinkwrap\.json|go\.sum)$/;
/** Liquibase calls its migrations changelogs, so only prose counts as one. */
const CHANGELOG =
  /(^|\/)([^/]*change[-_]?logs?|changes|history|news|releases|release[-_]?notes?)((\/.*|[-_.][^/]*)?\.(mdx?|txt|rst|adoc|html))?$/i;

/** A larger file is not searched for lists, so a snapshot may withhold it. */
export const MAX_OTHER_FILE_BYTES = 1024 * 1024;

/** Whether a file that is not Java could hold a list, as far as its path tells. */
export function isOtherFile(path: string): boolean {
  return !isJava(path) && ![BINARY, VENDORED, GENERATED, LOCK_FILE, CHANGELOG].some((kind) => kind.test(path));
}
