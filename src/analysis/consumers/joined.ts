/**
 * A library and one of its consumers as one tree, so that the engine judges them as it does any two modules.
 *
 *     .consumer/app/pom.xml                                   the consumer, as it is
 *     .consumer/app/src/main/java/billing/Invoice.java
 *     .library/pom.xml                                        empty
 *     .library/jar/core/src~/main/java/shop/Parcel.java
 *
 * The consumer's build pins a release of the library, which would put the library's sources out of its reach. But the
 * question is what the next release does. So the library is one module, with no build of its own and no `src` folder.
 * Such a module is never out of reach, and is the last choice among classes of one name: a consumer's own copy wins.
 */
import { isMavenOrGradleFile } from "../../builds/files.js";
import { isResource } from "../../builds/source-sets.js";
import { blobId } from "../contract/blob-id.js";
import { isSource, type Content, type Purpose, type Snapshot } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";

const CONSUMER = ".consumer/";
const LIBRARY = ".library/jar/";
const EMPTY_BUILD = { path: ".library/pom.xml", bytes: new TextEncoder().encode("<project/>") };

export const CONSUMER_GLOB = `${CONSUMER}**`;

export function joined(library: Snapshot, consumer: Snapshot): Snapshot {
  const files = new Map([[EMPTY_BUILD.path, blobId(EMPTY_BUILD.bytes)]]);
  for (const [path, id] of library.files) if (isPublished(path)) files.set(libraryPath(path), id);
  for (const [path, id] of consumer.files) if (isSource(path)) files.set(consumerPath(path), id);

  return {
    id: library.id,
    files,
    contentId(path) {
      const home = isConsumerPath(path) ? consumer : isInLibrary(path) ? library : undefined;
      return home?.contentId?.(ownPath(path));
    },
    async *read(paths, purpose) {
      if (paths.includes(EMPTY_BUILD.path)) yield EMPTY_BUILD;
      yield* readFrom(library, paths.filter(isInLibrary), libraryPath, purpose);
      yield* readFrom(consumer, paths.filter(isConsumerPath), consumerPath, purpose);
    },
  };
}

/** Whether a file has a say in the library's jar. */
export function isPublished(path: string): boolean {
  return isSource(path) && !isMavenOrGradleFile(path) && !isTestCode(path) && !isResource(path);
}

async function* readFrom(
  home: Snapshot,
  paths: string[],
  joinedPath: (path: string) => string,
  purpose?: Purpose,
): AsyncIterable<Content> {
  if (paths.length === 0) return;
  for await (const content of home.read(paths.map(ownPath), purpose))
    yield { ...content, path: joinedPath(content.path) };
}

export function libraryPath(path: string): string {
  return LIBRARY + path.replace(/(?<![^/])src~*(?=\/)/g, "$&~");
}

function consumerPath(path: string): string {
  return CONSUMER + path;
}

export function isConsumerPath(path: string): boolean {
  return path.startsWith(CONSUMER);
}

function isInLibrary(path: string): boolean {
  return path.startsWith(LIBRARY);
}

/** The path that a file of the joined tree has in its own repository. */
export function ownPath(path: string): string {
  if (isConsumerPath(path)) return path.slice(CONSUMER.length);
  return isInLibrary(path) ? path.slice(LIBRARY.length).replace(/(?<![^/])(src~*)~(?=\/)/g, "$1") : path;
}

/** The same for the paths that a sentence quotes. */
export function withOwnPaths(sentence: string): string {
  return sentence.replace(/(?<=[` ])\.(?:consumer|library)\/[^`]*/g, ownPath);
}
