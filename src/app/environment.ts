import { readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { z } from "zod";
import { SetupError } from "./setup-error.js";

export type Environment = Record<string, string | undefined>;

/** The process's variables, and for those that it lacks, `.env` in the current folder. */
export function loadEnvironment(): Environment {
  return { ...withoutBlanks(readDotEnv()), ...withoutBlanks(process.env) };
}

function readDotEnv(): Environment {
  try {
    return parseEnv(readFileSync(".env", "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return {};
    throw new SetupError(`.env cannot be read: ${(error as Error).message}`);
  }
}

/** `NAME=` is how a copy of `.env.example` leaves a variable unset. */
function withoutBlanks(environment: Environment): Environment {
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
