import { distance } from "fastest-levenshtein";
import { isMap, isNode, isScalar, LineCounter, parseDocument, visit, type Document } from "yaml";
import type { z } from "zod";
import { decodeSource } from "../../syntax/encoding.js";
import { extendsTarget, mergeLayers, type ConfigLayer } from "./layers.js";
import { configSchema } from "./schema.js";
import type { Config } from "../contract/config.js";
import { RULES } from "../contract/result.js";

export { mergeLayers, type ConfigLayer, type ExtendsTarget } from "./layers.js";
export { CONFIG_PATH } from "./path.js";

const MAX_BYTES = 256 * 1024;
const MAX_PROBLEMS = 10;

export interface ConfigProblem {
  line: number;
  /** Whole sentences, with code between single backticks. Holds repository text. */
  message: string;
}

/** The message has one line for each problem, and leaves it to the caller to name the file. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";

  constructor(readonly problems: readonly ConfigProblem[]) {
    super(problems.map(({ line, message }) => `Line ${line}: ${message}`).join("\n"));
  }
}

/** Reads `.github/sealwatch.yml` by itself: a file that it `_extends` is not fetched. */
export function parseConfig(bytes: Uint8Array): Config {
  return mergeLayers([parseLayer(bytes)]);
}

/** Reads one config file. Anything that it does not understand is a `ConfigError`, never a default. */
export function parseLayer(bytes: Uint8Array): ConfigLayer {
  if (bytes.length > MAX_BYTES) {
    throw new ConfigError([{ line: 1, message: `The file is larger than the limit of ${MAX_BYTES / 1024} KB.` }]);
  }
  const lineCounter = new LineCounter();
  const text = decodeSource(bytes).replace(/\r\n?/g, "\n");
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: "error" });
  const rejection = (faults: Fault[]): ConfigError =>
    new ConfigError(
      faults
        .sort((a, b) => a.offset - b.offset)
        .slice(0, MAX_PROBLEMS)
        .map(({ offset, message }) => ({ line: lineCounter.linePos(offset).line, message })),
    );

  const faults = syntaxFaults(document, text);
  if (faults.length > 0) throw rejection(faults.slice(0, 1));
  const parsed = configSchema.safeParse(valueOf(document) ?? {}, { reportInput: true });
  if (!parsed.success) throw rejection(parsed.error.issues.flatMap((issue) => explain(issue, document)));

  const { _extends, ...withDefaults } = parsed.data;
  const keys = Object.fromEntries(Object.entries(withDefaults).filter(([key]) => document.has(key)));
  if (_extends === undefined) return { keys };
  const { line } = lineCounter.linePos(startOf(document.get("_extends", true)));
  return { keys, extends: extendsTarget(_extends, line) };
}

interface Fault {
  offset: number;
  message: string;
}

function syntaxFaults(document: Document.Parsed, text: string): Fault[] {
  const faults: Fault[] = [];
  visit(document, {
    Alias(_, alias) {
      if (alias.resolve(document)) return;
      const message = `Put ${code(`*${alias.source}`)} in quotes: YAML takes a leading \`*\` for an alias.`;
      faults.push({ offset: alias.range?.[0] ?? 0, message });
    },
  });
  for (const { pos, code: kind, message } of [...document.errors, ...document.warnings]) {
    if (kind === "TAG_RESOLVE_FAILED") {
      const advice = `Put ${code(text.slice(pos[0], pos[1]))} in quotes: YAML takes a leading \`!\` for a tag.`;
      faults.push({ offset: pos[0], message: advice });
      continue;
    }
    const cause = kind === "MULTIPLE_DOCS" ? "A second document starts here" : message.replaceAll("`", "(a backtick)");
    faults.push({ offset: pos[0], message: `This is not valid YAML. ${cause.slice(0, 200)}.` });
  }
  return faults;
}

function valueOf(document: Document.Parsed): unknown {
  try {
    return document.toJS();
  } catch {
    throw new ConfigError([{ line: 1, message: "The file's aliases expand too far." }]);
  }
}

function explain(issue: z.core.$ZodIssue, document: Document.Parsed): Fault[] {
  const node: unknown = document.getIn(issue.path, true);
  const offset = startOf(node);
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => {
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
      return { offset: pair ? startOf(pair.key) : offset, message: unknownKey(key, issue.path.length > 0) };
    });
  }

  const key = issue.path.filter((step) => typeof step === "string").join(".");
  const subject = key === "" ? "The file" : code(key);
  const found = describe(issue.input);
  if (issue.code !== "invalid_value")
    return [{ offset, message: `${subject} must be ${issue.message}, not ${found}.` }];

  const values = issue.values.map(String);
  const choices = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(values.map(code));
  const hint = typeof issue.input === "string" ? ` Did you mean ${code(nearest(issue.input, values))}?` : "";
  return [{ offset, message: `${subject} must be ${choices}, not ${found}.${hint}` }];
}

function unknownKey(key: string, underRules: boolean): string {
  if (underRules) return `There is no rule ${code(key)}. Did you mean ${code(nearest(key, RULES))}?`;
  if (RULES.some((rule) => rule === key)) return `${code(key)} is a rule: indent it under \`rules\`.`;
  return `There is no key ${code(key)}. Did you mean ${code(nearest(key, Object.keys(configSchema.shape)))}?`;
}

/** A word that starts the other, as `ignore` does `ignore-types`, is nearer than its count of edits says. */
function nearest(word: string, choices: readonly string[]): string {
  const typed = word.toLowerCase().slice(0, 100);
  const cost = (choice: string): number =>
    distance(typed, choice) / (choice.startsWith(typed) || typed.startsWith(choice) ? 100 : 1);
  return choices.reduce((best, choice) => (cost(choice) < cost(best) ? choice : best));
}

function startOf(node: unknown): number {
  return (isNode(node) ? node.range?.[0] : undefined) ?? 0;
}

function describe(value: unknown): string {
  if (value === null || value === undefined || value === "") return "empty";
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return code(String(value));
  if (!Array.isArray(value)) return "a map";
  if (value.length === 0) return "an empty list";
  const odd: unknown = value.find((item) => typeof item !== "string");
  if (odd === undefined) return value.length > 1 ? `a list of ${value.length}` : "a list";
  if (odd === null) return "a list with an empty item";
  return `a list that holds ${Array.isArray(odd) ? "a list" : describe(odd)}`;
}

function code(text: string): string {
  const line = text.replace(/\s+/g, " ").replaceAll("`", "'");
  return `\`${line.length > 60 ? `${line.slice(0, 60)}…` : line}\``;
}
