/**
 * What we know of the JDK, written as Java and read by the same parser as any other file, one type at a time.
 *
 * A stub lists the methods through which a value of a repository's type can travel. A method that is left out makes a
 * type unknown, which is safe. An overload that is left out could make it wrong, so where overloads of one arity differ
 * in their result, list all or none. List every supertype that has a stub. Stubs see each other without imports.
 */
import { collections } from "./collections.js";
import { concurrent } from "./concurrent.js";
import { functions } from "./functions.js";
import { lang, LANG_WITHOUT_STUBS } from "./lang.js";
import { streams } from "./streams.js";

const PACKAGES: Record<string, string> = { ...lang, ...collections, ...functions, ...streams, ...concurrent };

const STUBS = new Map<string, string>(
  Object.entries(PACKAGES).flatMap(([name, text]) =>
    // Each declaration starts a line at an indentation of four spaces.
    text
      .split(/\n {4}(?=\w)/)
      .slice(1)
      .map((stub) => [`${name}.${/(?:class|interface) (\w+)/.exec(stub)![1]}`, `package ${name}; ${stub}`] as const),
  ),
);

const SIMPLE_NAMES = new Set([
  ...LANG_WITHOUT_STUBS,
  ...[...STUBS.keys()].map((name) => name.slice(name.lastIndexOf(".") + 1)),
]);

export function jdkStub(qualifiedName: string): string | undefined {
  return STUBS.get(qualifiedName);
}

export function jdkStubNames(): string[] {
  return [...STUBS.keys()];
}

export function isJdkName(simpleName: string): boolean {
  return SIMPLE_NAMES.has(simpleName);
}

/** Every stub is of `java.base`, which `java.se` passes on. */
export function jdkPackagesOf(module: string): string[] {
  return module === "java.base" || module === "java.se" ? Object.keys(PACKAGES) : [];
}
