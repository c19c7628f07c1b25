import type { Content } from "../../analysis/contract/snapshot.js";
import type { Remote } from "../session.js";
import type { BlobCache } from "./cache.js";
import type { Commit } from "./listing.js";
import { unpack } from "./tarball.js";

/** The files that a read has yet to deliver: path to blob id. */
export type WantedBlobs = Map<string, string>;

/**
 * One pass through a commit's archive, into the cache. Any read may join it, and each moves it on by itself: the one that
 * started it may be paused for a lookup, which would otherwise have to fetch its files one by one.
 */
export interface Download {
  isOver: boolean;
  /** Why it ended early. */
  failure?: { error: unknown };
  /** The listed files that the whole archive did not have: path to blob id. */
  lacking: ReadonlyMap<string, string>;
  /** Delivers the pending files as they come. The read that starts it goes on to the end, as the engine comes back for more. */
  follow(pending: WantedBlobs): AsyncGenerator<Content>;
}

export function createDownload(remote: Remote, commit: Commit, cache: BlobCache): Download {
  const followers = new Map<WantedBlobs, Content[]>();

  async function* pass(): AsyncGenerator<void> {
    const unseen = new Map(commit.files);
    try {
      for await (const { path, id, bytes } of unpack(remote, commit)) {
        cache.keepBlob(id, bytes);
        unseen.delete(path);
        for (const [pending, arrived] of followers) if (pending.delete(path)) arrived.push({ path, bytes });
        yield;
      }
      download.lacking = unseen;
    } catch (error) {
      download.failure = { error };
    } finally {
      download.isOver = true;
    }
  }

  const steps = pass();
  const download: Download = {
    isOver: false,
    lacking: new Map(),
    async *follow(pending) {
      const isFirst = followers.size === 0;
      const arrived: Content[] = [];
      followers.set(pending, arrived);
      try {
        while (arrived.length > 0 || (!download.isOver && (isFirst || pending.size > 0))) {
          if (arrived.length > 0) yield arrived.pop()!;
          else await steps.next();
        }
      } finally {
        followers.delete(pending);
        if (followers.size === 0) await steps.return(undefined);
      }
    },
  };
  return download;
}
