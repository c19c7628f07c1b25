import { decodeSource } from "./encoding.js";
import { ignoreCommentsIn } from "./ignore-comments.js";
import { TOO_DEEP, type Parsed, type ParseJob } from "./parse.js";
import { lowerFile } from "./parser/file.js";
import { prepare } from "./parser/prepare.js";
import { prune } from "./pruning/prune.js";
import { sitesOf } from "./sites/find.js";
import { sourceTextOf } from "./text.js";

/** From bytes to tokens, from those that matter to a syntax tree, and from that to sites. */
export function parseFile(job: ParseJob): Parsed {
  try {
    return parseOrOverflow(job);
  } catch (error) {
    if ((error as Error).name !== "RangeError") throw error;
    return TOO_DEEP;
  }
}

function parseOrOverflow({ bytes, focus }: ParseJob): Parsed {
  const source = sourceTextOf(decodeSource(bytes));
  const lowered = lowerFile(prepare(source, prune(source, focus)));
  if ("fault" in lowered) return lowered;
  const { file } = lowered;
  return { file: { ...file, sites: sitesOf(file, source.code), ignoreComments: ignoreCommentsIn(source) } };
}
