import { getHeapStatistics } from "node:v8";
import { parseInProcess, type Parsed, type ParseJob } from "../analysis/parsing.js";

export interface Answer {
  parsed: Parsed;
  heapBytes: number;
}

/** What a parser thread runs. */
export default async function answer(job: ParseJob): Promise<Answer> {
  const parsed = await parseInProcess(job);
  return { parsed, heapBytes: getHeapStatistics().used_heap_size };
}
