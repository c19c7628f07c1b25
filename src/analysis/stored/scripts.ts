/** A migration in any of its forms, as SQL without comments. */
import { posix } from "node:path";
import { parse } from "yaml";
import { codeTokensOf, nesting, type Token } from "../../syntax/tokens.js";
import { isJava } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import { COMPUTED, writesIn } from "./writes.js";
import { readXml, type XmlElement } from "./xml.js";

/** Flyway's files, Liquibase's formatted SQL, and a schema that grows in one file. */
const SQL_FILE = /\.(\w{0,2}sql|cql|ddl|dml)(\.\w+)?$/i;
const CHANGELOG_FILE = /\.(xml|ya?ml|json)$/i;
const CHANGELOG = /\bdatabaseChangeLog\b/;
const PROSE_FILE = /\.(mdx?|txt|rst|adoc|html)$/i;

/** Where programs keep the migrations that they run by themselves, in any language. */
const MIGRATION_PATH = /migrat|upgrade|liquibase|flyway|\bdb\/changelog/i;
const MIGRATION_CLASS = /\b(JavaMigration|BaseJavaMigration|(Spring)?JdbcMigration|Custom(Task|Sql)Change)\b/;
/** PostgreSQL has enum types of its own. */
const RENAMES_A_VALUE = /\balter\s+type\s/i;
/** SQL starts with its verb, and `"Could not update the pot, so set it"` does not. */
const STARTS_AS_SQL = /(^|;)[ \t]*(update|delete|merge|truncate|alter|with)\b/im;
/**
 * The application binds values, and a migration knows them.
 *
 *     jdbc.update("UPDATE pot SET glaze = ? WHERE id = ?", glaze, id);
 *     jdbc.update("UPDATE pot SET glaze = glaze + 1");
 */
const BINDS_A_VALUE = /([=<>]|\bin\b)[\s(']*(\?|:\w|%[sd])/i;

/** Liquibase's changes to rows, as the SQL that they stand for. */
const LIQUIBASE_CHANGES: Partial<Record<string, string>> = {
  update: "UPDATE",
  loadUpdateData: "UPDATE",
  delete: "DELETE FROM",
};
/** What it does not run against the database on the way up. */
const LIQUIBASE_PROSE = ["comment", "remarks", "id", "author", "labels", "rollback", "onFailMessage", "onErrorMessage"];

export function mayBeMigration(path: string): boolean {
  if (isTestCode(path) || PROSE_FILE.test(path)) return false;
  return isJava(path) || SQL_FILE.test(path) || CHANGELOG_FILE.test(path) || MIGRATION_PATH.test(posix.dirname(path));
}

/** Empty for a file that is no migration. */
export function sqlOf(path: string, text: string): string {
  if (isJava(path)) return sqlInJava(path, text);
  if (!CHANGELOG_FILE.test(path)) return withoutComments(text);
  if (!CHANGELOG.test(text) && !MIGRATION_PATH.test(posix.dirname(path))) return "";
  const root = /\.xml$/i.test(path) ? readXml(text) : readYaml(text);
  return root ? sqlOfChange(root) : "";
}

const QUOTED = /'[^'\n]*'|"[^"\n]*"/;
/** The last two are `COMMENT ON … IS '…'` and MySQL's `COMMENT '…'`. */
const COMMENT = /(?:--|\/\/|#(?!\w|>)|^#).*|\/\*[^]*?(?:\*\/|$(?!\s))|\bcomment\s+on\s[^;]*|\bcomment\s+'[^'\n]*'/;
const COMMENT_OR_QUOTED = new RegExp(`(${QUOTED.source})|${COMMENT.source}`, "gim");

function withoutComments(sql: string): string {
  return sql.replace(COMMENT_OR_QUOTED, (_, quoted?: string) => quoted ?? " ");
}

function sqlOfChange({ name, attributes, text, children }: XmlElement): string {
  if (LIQUIBASE_PROSE.includes(name)) return "";
  const values = Object.entries(attributes).flatMap(([key, value = ""]) =>
    LIQUIBASE_PROSE.includes(key) ? [] : value,
  );
  const own = [...values, text].map((it) => withoutComments(it.replace(/&(apos|quot|#3[49]);/g, "'")));
  const parts = [...own, ...children.map(sqlOfChange)].filter(Boolean);
  const verb = Object.hasOwn(LIQUIBASE_CHANGES, name) ? LIQUIBASE_CHANGES[name] : undefined;
  return verb ? `${verb} ${attributes.tableName} SET\n${parts.join("\n").replaceAll(";", "")}` : parts.join(";\n");
}

/** In the shape of the same changelog in XML. JSON is YAML too. */
function readYaml(text: string): XmlElement | undefined {
  try {
    return elementOf("", parse(text, { schema: "failsafe", uniqueKeys: false, logLevel: "error" }));
  } catch {
    return undefined;
  }
}

function elementOf(name: string, value: unknown): XmlElement {
  const element: XmlElement = {
    name,
    attributes: {},
    text: typeof value === "string" ? value : "",
    children: [],
    line: 1,
  };
  for (const [key, member] of Object.entries(typeof value === "object" ? (value ?? {}) : {})) {
    if (typeof member === "string") element.attributes[key] = member;
    else element.children.push(elementOf(key, member));
  }
  return element;
}

/** All the strings of a class that migrates, since the old name may be a parameter. In other classes, those of SQL. */
function sqlInJava(path: string, text: string): string {
  const statements = stringsByStatement(codeTokensOf(text)).map(withoutComments);
  const isMigration = MIGRATION_CLASS.test(text) || (MIGRATION_PATH.test(path) && statements.some(changesRows));
  if (isMigration) return statements.join(";\n");
  const sql = statements.filter((it) => STARTS_AS_SQL.test(it) && changesRows(it));
  // A bound statement renumbers nothing, but it is about the names that it spells.
  return sql.map((it) => (BINDS_A_VALUE.test(it) ? valuesIn(it).join("\n") : it)).join(";\n");
}

function changesRows(sql: string): boolean {
  return writesIn(sql).length > 0 || RENAMES_A_VALUE.test(sql);
}

/** The words that a line gives as data. `DELETE` and `TEXT` name constants too, but here they must be quoted, or alone. */
export function valuesIn(line: string): string[] {
  const data = /\s/.test(line) ? (line.match(/'+[^']*'?|"[^"]*"?/g) ?? []) : [line];
  return data.flatMap((it) => it.match(/[\p{L}\p{N}_]+/gu) ?? []);
}

/** A query in an annotation is run by the application, and migrates nothing. */
function stringsByStatement(tokens: Token[]): string[] {
  const statements: string[] = [];
  let [annotationDepth, isAnnotationName, isOpen] = [0, false, false];
  for (const [at, token] of tokens.entries()) {
    const previous = tokens[at - 1]?.text;
    if (annotationDepth > 0 || (token.text === "(" && isAnnotationName)) annotationDepth += nesting(token);
    else if (token.text === ";") isOpen = false;
    else if (token.kind === "string") {
      const goesOn = isOpen || previous === "+=" || tokens[at - 2]?.text === "append";
      statements.push((goesOn ? (statements.pop() ?? "") : "") + contentOf(token, tokens[at + 1], tokens[at + 2]));
      isOpen = true;
    }
    isAnnotationName = previous === "@" || (isAnnotationName && (token.text === "." || previous === "."));
  }
  return statements;
}

/** `"UPDATE " + TABLE + " SET"` reads `UPDATE ? SET`. */
function contentOf({ text }: Token, next?: Token, afterNext?: Token): string {
  const content = text.replace(/^"""|"""$|^"|"$/g, "").replace(/\\(.)/g, (_, it: string) => ESCAPES[it] ?? it);
  if (next?.text !== "+") return `${content}\n`;
  return afterNext?.kind === "string" ? content : content + COMPUTED;
}

const ESCAPES: Partial<Record<string, string>> = { n: "\n", r: "", t: " ", s: " " };
