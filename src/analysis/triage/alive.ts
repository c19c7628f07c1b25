/** What a path tells of whether someone keeps its file up by hand. */
import { posix } from "node:path";
import { isJava } from "../contract/snapshot.js";

export function isProse(path: string): boolean {
  return /\.(mdx?|markdown|rst|adoc|asciidoc|textile|apt|wiki)$|(^|\/)docs?\/.*\.(txt|html?)$/i.test(path);
}

const MIGRATION =
  /(^|\/)([\w-]*migrations?|migrate|changelogs?|liquibase|flyway|upgrades?)\/|changelog[^/]*\.(xml|ya?ml|json|sql)$|(^|\/)V?\d[^/]*\.[cs]ql$/i;

/** `db/migration/init.sql`, `V3__kinds.sql` and `db.changelog.xml` are run once. A `schema.sql` is kept up to date. */
export function isRunOnce(path: string): boolean {
  return MIGRATION.test(path) && !isJava(path) && !isProse(path);
}

/** `V3__kinds.sql` or `changes-1.6.sql`, which has its place in a series. */
export function isNumberedScript(path: string): boolean {
  return /\d[^/]*\.[cs]ql$/i.test(path);
}

/** Pages that say what was thought or planned on some day. `format/spec.md` and `query-plans.md` are none. */
const DATED =
  /(^|\/)_?(archived?|archives|adrs?|decisions|rfcs?|proposals?|designs?|plans|specs|blogs?|posts|articles|meetings?)([-_]\w+)?\/|20\d\d-\d\d/i;
/** The ledgers of checking tools, which quote the code as it was when a difference was accepted. */
const WAIVERS = /revapi|japicmp|clirr|suppressions|baseline|waivers|(spot|find)bugs/i;
/** `v1_4/bom.proto`, `schema/1.2/order.xsd` or `version-2.3/`. A plain `v1/` is often the version in use. */
const RELEASE_FOLDER = /(^|\/)(v|version-)?\d+[._]\d+[\w.]*\//i;
const DOCUMENT = /\.(proto|thrift|avsc|xsd|wsdl|json|ya?ml)$/i;

/** What kind of record of the past a file that is not Java is, if any. */
export function recordKindOf(path: string): "dated" | "waiver" | "frozen" | undefined {
  // An old migration is not edited either, but what it defines is still in force.
  if (isRunOnce(path)) return undefined;
  if (isProse(path) && DATED.test(path)) return "dated";
  if (/\.(json|xml|ya?ml|txt)$/.test(path) && WAIVERS.test(posix.basename(path))) return "waiver";
  return (isProse(path) || DOCUMENT.test(path)) && RELEASE_FOLDER.test(path) ? "frozen" : undefined;
}

/** `_de`, `.pt-BR`, `-zh-rCN` or `/ja`, at the end of a folder's or a file's name. */
const LOCALE = /(^|[-_./])([a-z]{2,3})(?:[-_](?:r?[A-Z]{2}|[A-Z][a-z]{3}|cn|tw|hk|br|us|gb|\2)){0,2}(?=\.\w+$|\/)/g;
const ENGLISH = ["en", "en_US", "en-US", "en-us", "en_GB", "en-GB"];

/** Loading the names takes some milliseconds, which most runs can spare. */
let languages: Intl.DisplayNames | undefined;

function isLanguage(code: string): boolean {
  return (languages ??= new Intl.DisplayNames("en", { type: "language", fallback: "none" })).of(code) !== undefined;
}

/** For `labels_de.properties`, the default or the English bundle beside it, if there is one. */
export function originalOf(path: string, exists: (path: string) => boolean): string | undefined {
  for (const { 0: locale, 1: joint = "", 2: language = "", index } of path.matchAll(LOCALE)) {
    const [before, after] = [path.slice(0, index), path.slice(index + locale.length)];
    const english = language === "en" ? [] : ENGLISH.map((it) => before + joint + it + after);
    const original = [(before + after).replace(/^\//, ""), ...english].find(exists);
    if (original !== undefined && isLanguage(language)) return original;
  }
  return undefined;
}

/** The same for all translations of a file, even if none of them is the original. */
export function bundleOf(path: string): string {
  return path.replace(LOCALE, (locale, _, language: string) => (isLanguage(language) ? "" : locale));
}
