import { getHeapStatistics } from "node:v8";
import type { Parsed, ParseJob } from "../analysis/parsing.js";
import { loadParser, SAMPLE } from "./compiled.js";

export interface Answer {
  parsed: Parsed;
  heapBytes: number;
}

const parseFile = loadParser();

/** What a parser thread runs. With no job, it only warms up. */
export default function answer(job: ParseJob | null): Answer {
  return { parsed: parseFile(job ?? SAMPLE), heapBytes: getHeapStatistics().used_heap_size };
}
