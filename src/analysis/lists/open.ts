/** An open hierarchy has no `permits` clause, so its subtypes must be searched for. */
import { decodeSource } from "../../syntax/encoding.js";
import { isClosed, isFinal } from "../../types/hierarchy.js";
import type { ClassSymbol } from "../../types/program.js";
import { keyOf, lastName, placeOf } from "../changes/keys.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import type { Hierarchy, Member } from "./hierarchy.js";
import { headersOf, type Headers } from "./read/java/headers.js";
import type { Analysis } from "../sources/analysis.js";
import { searchFiles } from "../sources/search.js";

/** Nobody keeps a list of all the subtypes of a type that has more. */
const MOST_SUBTYPES = 300;

export function isOpen(type: ClassSymbol): boolean {
  // In the JDK's own sources, `Record` and `Enum` are no stubs.
  const isImplied = type.name === "java.lang.Record" || type.name === "java.lang.Enum";
  return !type.unit.isStub && !isImplied && !isClosed(type) && !isFinal(type) && !isTestCode(type.unit.path);
}

/** For each word, the files of main code that may name it as a supertype. */
export type SupertypeIndex = ReadonlyMap<string, string[]>;

export async function indexSupertypes(analysis: Analysis, head: Snapshot): Promise<SupertypeIndex> {
  const paths = [...head.files.keys()].filter((path) => isJava(path) && !isTestCode(path));
  const found = await searchFiles(analysis, head, paths, "search", {
    cacheKey: () => "supertypes",
    derive: wordsInHeaders,
  });
  const index = new Map<string, string[]>();
  for (const [path, words] of found) {
    for (const word of words)
      index
        .set(word, index.get(word) ?? [])
        .get(word)!
        .push(path);
  }
  return index;
}

/** It only chooses the files to read, so it may take a comment for code. */
function wordsInHeaders(_: string, bytes: Uint8Array): string[] {
  const clauses = decodeSource(bytes).match(/\b(?:extends|implements)\s[^{;]*/g) ?? [];
  return [...new Set(clauses.join(" ").match(/[\p{L}\p{N}_$]+/gu))];
}

/** The subtypes that main code declares, one level at a time. Undefined when there are too many. */
export async function openHierarchy(
  analysis: Analysis,
  head: Snapshot,
  index: SupertypeIndex,
  type: ClassSymbol,
): Promise<Hierarchy | undefined> {
  const members = new Map<string, Member>();
  for (let level = [type.name]; level.length > 0;) {
    const paths = [...new Set(level.flatMap((name) => index.get(lastName(name)) ?? []))];
    const files = await searchFiles(analysis, head, paths, "lookup", {
      cacheKey: () => "headers",
      derive: (_, bytes) => headersOf(decodeSource(bytes)),
    });
    const next: string[] = [];
    for (const [path, file] of files) {
      for (const { name, supertypes, ...header } of file.types) {
        const isBelow = supertypes.some((written) => level.some((parent) => means(written, parent, name, file)));
        if (!isBelow || name === type.name || members.has(name)) continue;
        members.set(name, { ...header, name, path, supertypes: supertypes.map(lastName) });
        next.push(name);
      }
    }
    if (members.size > MOST_SUBTYPES) return undefined;
    level = next;
  }
  return { key: keyOf(type), name: type.name, ...placeOf(type), kind: "open", members: [...members.values()] };
}

/** Whether a name in the header of `subtype` means a type: by the file's own types, its imports, or its package. */
function means(written: string, type: string, subtype: string, file: Headers): boolean {
  if (written === type) return true;
  if (!type.endsWith(`.${written}`)) return false;
  const [first = ""] = written.split(".");
  const holder = type.slice(0, -written.length - 1);
  const own = file.types.findLast(
    ({ name }) => lastName(name) === first && subtype.startsWith(name.slice(0, -first.length)),
  );
  const declared = own?.name ?? file.imports.find((name) => lastName(name) === first);
  if (declared !== undefined) return declared === `${holder}.${first}`;
  // A member type is also in scope in the subtypes of its owner.
  const isInherited = file.types.some(({ supertypes }) => supertypes.some((it) => lastName(it) === lastName(holder)));
  return holder === file.package || file.imports.includes(`${holder}.*`) || isInherited;
}
