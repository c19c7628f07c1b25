/** What we know of libraries, in the form of the JDK's stubs and by their rules. A library's own names shadow the JDK's. */
import { declarationsIn } from "../jdk/index.js";
import { guava } from "./guava.js";
import { springData } from "./spring-data.js";

const LIBRARIES = [guava, springData].map(declarationsIn);

/** Projects often shade Guava, as in `org.apache.iceberg.relocated.com.google.common.collect.Lists`. */
const SHADING = /^.+\.(?=com\.google\.common\.)/;

export function libraryStub(qualifiedName: string): string | undefined {
  const prefix = SHADING.exec(qualifiedName)?.[0] ?? "";
  const name = qualifiedName.slice(prefix.length);
  const library = LIBRARIES.find((it) => it.has(name));
  if (!library) return undefined;
  const { packageName, text } = library.get(name)!;
  const imports = [...library.keys()].filter((other) => other !== name).map((other) => `import ${prefix}${other};`);
  return `package ${prefix}${packageName}; ${imports.join(" ")} ${text}`;
}

export function libraryStubNames(): string[] {
  return LIBRARIES.flatMap((library) => [...library.keys()]);
}
