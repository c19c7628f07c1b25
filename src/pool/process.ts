import { fork, type ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { deserialize } from "node:v8";
import { refusedParse, TOO_DEEP, type Parse, type Parsed, type ParseJob } from "../analysis/parsing.js";
import type { Reply } from "./child.js";

export type PoolEvent = "parsed" | "out-of-time" | "out-of-memory" | "recycled";

export interface Caps {
  /** The heap of one process. */
  memoryMb: number;
  /** For one file, counted from when a process gets to it. */
  timeoutMs: number;
}

/**
 * One parser at a time, which is started when it is needed and replaced when it ends. It is a process, because a thread
 * that overshoots its heap takes the whole program with it.
 */
export interface ParserProcess {
  parse: Parse;
  /** How many files it has yet to answer. */
  backlog(): number;
  close(): void;
}

interface Task {
  job: ParseJob;
  resolve(parsed: Parsed): void;
  reject(error: Error): void;
}

/** java-parser never frees what it learns while parsing, so a process is replaced once it holds this share of its cap. */
const RECYCLE_AT = 0.25;

/** A process can only run built code, even when a test runner has loaded this file from `src`. */
const CHILD = fileURLToPath(new URL("../../dist/pool/child.cjs", import.meta.url));

export function createParserProcess(caps: Caps, onEvent: (event: PoolEvent) => void): ParserProcess {
  const { memoryMb, timeoutMs } = caps;
  const tasks: Task[] = [];
  let child: ChildProcess | undefined;
  let isFresh = true;
  /** It also keeps Node running while a file waits, which the process itself does not. */
  let deadline: NodeJS.Timeout | undefined;

  function start(): void {
    const started = (child = startChild(memoryMb));
    let complaint = "";
    isFresh = true;
    started.stderr?.on("data", (chunk: Buffer) => (complaint = (complaint + chunk.toString()).slice(0, 4000)));
    started.on("message", (answer: Reply) => child === started && onAnswer(answer));
    started.on("close", (_, signal) => child === started && onDeath(signal, complaint));
    started.on("error", (error) => child === started && onDeath(null, error.message));
    tasks.forEach(send);
    restartClock();
  }

  /** A write fails only if the process has died, and `onDeath` sees to that. */
  function send({ job }: Task): void {
    if (child?.connected) child.send(job, () => {});
  }

  function restartClock(): void {
    clearTimeout(deadline);
    if (tasks.length > 0) deadline = setTimeout(onTimeout, timeoutMs);
  }

  /** Ends the process. The files that are left go to a new one. */
  function replace(): void {
    child?.kill("SIGKILL");
    child = undefined;
    clearTimeout(deadline);
    if (tasks.length > 0) start();
  }

  function onAnswer(answer: Reply): void {
    const task = tasks.shift()!;
    isFresh = false;
    restartClock();
    if ("error" in answer) task.reject(answer.error);
    else {
      task.resolve(treeIn(answer.tree));
      onEvent("parsed");
      if (answer.heapBytes < memoryMb * 2 ** 20 * RECYCLE_AT) return;
      onEvent("recycled");
    }
    replace();
  }

  function onTimeout(): void {
    onEvent("out-of-time");
    tasks.shift()!.resolve(refusedParse(`parsing it takes longer than the limit of ${timeoutMs / 1000} s`));
    replace();
  }

  function onDeath(signal: string | null, complaint: string): void {
    // What earlier files left behind is not this file's fault, so it gets a new process first.
    const task = isFresh ? tasks.shift() : undefined;
    if (task && /out of memory|\bOOM\b/.test(complaint)) {
      onEvent("out-of-memory");
      task.resolve(refusedParse(`parsing it needs more than the limit of ${memoryMb} MB of memory`));
    } else if (signal) task?.resolve(refusedParse(`the process that parsed it was ended by ${signal}`));
    else task?.reject(new Error(`The parser's process failed: ${complaint.trim()}`));
    replace();
  }

  return {
    parse: (job) =>
      new Promise((resolve, reject) => {
        const task = { job, resolve, reject };
        tasks.push(task);
        if (!child) return start();
        send(task);
        if (tasks.length === 1) restartClock();
      }),
    backlog: () => tasks.length,
    close() {
      for (const task of tasks.splice(0)) task.reject(new Error("The parser pool is closed."));
      replace();
    },
  };
}

/** The parser has a larger stack than this process. A chain of some 900 `else if` is where that shows. */
function treeIn(bytes: Uint8Array): Parsed {
  try {
    return deserialize(bytes) as Parsed;
  } catch (error) {
    if ((error as Error).name === "RangeError") return TOO_DEEP;
    throw error;
  }
}

function startChild(memoryMb: number): ChildProcess {
  const { LD_LIBRARY_PATH, DYLD_LIBRARY_PATH } = process.env;
  const child = fork(CHILD, [String(process.pid)], {
    execArgv: [
      `--max-old-space-size=${memoryMb}`,
      // Left alone, Node 24 gives young objects over 100 MB more, and is no faster for it.
      "--max-semi-space-size=16",
      // The parser recurses many times for each level of nesting, so it gets half of the 8 MB that systems give a stack.
      "--stack-size=3900",
    ],
    // It reads what strangers wrote, so it gets no key and no token: only what Node itself may need in order to start.
    env: { LD_LIBRARY_PATH, DYLD_LIBRARY_PATH },
    // A process that runs out of memory may dump its core, which must not land in a checkout.
    cwd: tmpdir(),
    serialization: "advanced",
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.unref();
  return child;
}
