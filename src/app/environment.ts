import { readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import { SetupError } from "./setup-error.js";

export type Environment = Record<string, string | undefined>;

/** The process's variables, and for those that it lacks, `.env` in the current folder. */
export function loadEnvironment(): Environment {
  return { ...withoutBlanks(parseEnv(readDotEnv())), ...withoutBlanks(process.env) };
}

/** Adds to the end of `.env`, where a value wins over an earlier one, and lets only its owner read the file. */
export function saveVariables(variables: Record<string, string>): void {
  const blanks = new Set(Object.keys(variables).map((name) => `${name}=`));
  const kept = readDotEnv()
    .split("\n")
    .filter((line) => !blanks.has(line.trim()));
  const added = Object.entries(variables).map(([name, value]) => `${name}=${spell(String(value))}`);
  writeFileAtomic.sync(".env", `${[kept.join("\n").trimEnd(), ...added].join("\n").trimStart()}\n`, { mode: 0o600 });
}

/** One line, in quotes only where `#` would start a comment: `docker run --env-file` takes quotes for the value. */
function spell(value: string): string {
  const line = value.replace(/\r?\n/g, "\\n");
  const quote = ["'", "`", '"'].find((mark) => !line.includes(mark)) ?? "";
  return line.includes("#") ? quote + line + quote : line;
}

function readDotEnv(): string {
  try {
    return readFileSync(".env", "utf8").replace(/^\uFEFF/, "");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return "";
    throw new SetupError(`.env cannot be read: ${(error as Error).message}`);
  }
}

/** `NAME=` is how a copy of `.env.example` leaves a variable unset. */
export function withoutBlanks(environment: Environment): Environment {
  return Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
}

/** The message names each wrong variable and never its value, which may be a secret. */
export function readVariables<Shape extends z.ZodRawShape>(
  shape: Shape,
  environment: Environment,
): z.infer<z.ZodObject<Shape>> {
  const { data, error } = z.object(shape).safeParse(withoutBlanks(environment));
  if (!error) return data;
  throw new SetupError(error.issues.map(({ path, message }) => `${path.join()} must be ${message}.`).join("\n"));
}

export function wholeNumber(least: number, most: number): z.ZodType<number> {
  const error = `a whole number from ${least} to ${most}`;
  return z.coerce.number({ error }).refine((n) => Number.isInteger(n) && n >= least && n <= most, { error });
}

export function oneOf<const Word extends string>(...words: Word[]): z.ZodType<Word> {
  return z.enum(words, { error: `one of ${words.join(", ")}` });
}
