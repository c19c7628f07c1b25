/** The files of one tree that say what is stored. */
import { decodeSource } from "../../syntax/encoding.js";
import { prefilterFor } from "../../syntax/prefilter.js";
import { layoutOf } from "../../types/layout.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import type { Analysis } from "../sources/analysis.js";
import { searchFiles, type Derivation } from "../sources/search.js";
import type { Descriptions } from "./attributes.js";
import { descriptorOf, mayBeDescriptor, type Descriptor } from "./descriptors.js";
import { MAPS_SOMETHING } from "./frameworks.js";

export interface Schema {
  snapshot: Snapshot;
  /** The words of each Java file that may declare a persistent class or a converter. */
  words: ReadonlyMap<string, string[]>;
  descriptors: ReadonlyMap<string, Descriptor>;
  descriptions: Descriptions;
}

const PACKAGE_WORDS = ["persistence", "jdo", "hibernate"];

const WORDS: Derivation<string[]> = {
  cacheKey: () => "words",
  derive: (_, bytes) => wordsIn(decodeSource(bytes)),
};

const WORDS_OF_ENTITIES: Derivation<string[]> = {
  cacheKey: () => "words of an entity",
  prefilter: prefilterFor(PACKAGE_WORDS),
  derive(_, bytes) {
    const text = decodeSource(bytes);
    return MAPS_SOMETHING.test(text) && PACKAGE_WORDS.some((word) => text.includes(`.${word}.`))
      ? wordsIn(text)
      : undefined;
  },
};

const DESCRIPTORS: Derivation<Descriptor> = {
  cacheKey: () => "descriptor",
  derive: (_, bytes) => descriptorOf(decodeSource(bytes)),
};

/** Given the schema of another tree, it reads only the files that differ. Test code stores nothing that lasts. */
export async function schemaOf(analysis: Analysis, snapshot: Snapshot, other?: Schema): Promise<Schema> {
  const isKnown = (path: string): boolean => other?.snapshot.files.get(path) === snapshot.files.get(path);
  const known = <Value>(values?: ReadonlyMap<string, Value>): [string, Value][] =>
    [...(values ?? [])].filter(([path]) => isKnown(path));
  const paths = [...snapshot.files.keys()].filter((path) => !isKnown(path) && !isTestCode(path));
  const purpose = other ? "changed" : "search";
  const [annotated, fresh] = await Promise.all([
    searchFiles(analysis, snapshot, paths.filter(isJava), purpose, WORDS_OF_ENTITIES),
    searchFiles(analysis, snapshot, paths.filter(mayBeDescriptor), purpose, DESCRIPTORS),
  ]);

  const descriptors = new Map([...known(other?.descriptors), ...fresh]);
  const classes = [...descriptors].flatMap(([path, it]) => it.classes.map((described) => ({ ...described, path })));
  const words = new Map([...known(other?.words), ...annotated]);
  const { byName } = layoutOf(snapshot.files);
  const described = new Set(classes.flatMap(({ name }) => name.split(".").flatMap((part) => byName.get(part) ?? [])));
  const unread = [...described].filter((path) => !words.has(path) && !isTestCode(path));
  for (const entry of await searchFiles(analysis, snapshot, unread, purpose, WORDS)) words.set(...entry);
  return { snapshot, words, descriptors, descriptions: new Map(classes.map((it) => [it.name, it])) };
}

export function filesNaming({ words }: Schema, name: string): string[] {
  return [...words].flatMap(([path, own]) => (own.includes(name) ? path : [])).sort();
}

function wordsIn(text: string): string[] {
  return [...new Set(text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu))];
}
