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

const STUBS = declarationsIn(PACKAGES);

/** By qualified name. Each declaration starts a line at an indentation of four spaces. */
export function declarationsIn(packages: Record<string, string>): Map<string, { packageName: string; text: string }> {
  return new Map(
    Object.entries(packages).flatMap(([packageName, all]) =>
      all
        .split(/\n {4}(?=\w)/)
        .slice(1)
        .map(
          (text) => [`${packageName}.${/(?:class|interface) (\w+)/.exec(text)![1]}`, { packageName, text }] as const,
        ),
    ),
  );
}

const SIMPLE_NAMES = new Set([
  ...LANG_WITHOUT_STUBS,
  ...[...STUBS.keys()].map((name) => name.slice(name.lastIndexOf(".") + 1)),
]);

export function jdkStub(qualifiedName: string): string | undefined {
  const stub = STUBS.get(qualifiedName);
  return stub && `package ${stub.packageName}; ${stub.text}`;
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
