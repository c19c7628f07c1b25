import { blobId } from "../../analysis/contract/blob-id.js";

/**
 * The blob that a file in an archive was made from, if it can be told. Like a checkout, an archive applies the
 * attributes `eol=crlf` and `ident`. The id shows which were applied, so `.gitattributes` need not be read.
 */
export function blobBehind(archived: Buffer, id: string): Uint8Array | undefined {
  if (blobId(archived, id) === id) return archived;
  const text = archived.toString("latin1");
  const withoutIdent = text.replaceAll(`$Id: ${id} $`, () => "$Id$");
  for (const candidate of new Set([withoutIdent.replaceAll("\r\n", "\n"), withoutIdent])) {
    // Not from Node's pool, since a slice in the cache would keep all of that alive.
    const bytes = Buffer.allocUnsafeSlow(candidate.length);
    bytes.write(candidate, "latin1");
    if (blobId(bytes, id) === id) return bytes;
  }
  return undefined;
}
