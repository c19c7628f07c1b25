/** The memory of a program and of the parsers that it starts, from Linux's /proc. */
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** What they hold now. */
export function residentMegabytes(pid) {
  return sum(family(pid).map((each) => megabytesOf(each, "VmRSS")));
}

/** Watches a program to its end, and adds up the most that each process held. */
export async function peakMegabytes(child) {
  const peaks = new Map();
  while (child.exitCode === null && child.signalCode === null) {
    for (const pid of family(child.pid)) peaks.set(pid, megabytesOf(pid, "VmHWM") || (peaks.get(pid) ?? 0));
    await sleep(5);
  }
  return sum([...peaks.values()]);
}

/** Git is left out. So is a child that has yet to become git, and still shows the memory of its parent. */
function family(pid) {
  const children = read(`/proc/${pid}/task/${pid}/children`).split(" ").filter(Boolean);
  return [pid, ...children.filter((child) => read(`/proc/${child}/cmdline`).includes("child.cjs"))];
}

function megabytesOf(pid, field) {
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(read(`/proc/${pid}/status`))?.[1] ?? 0) / 1024;
}

/** A process may end at any moment. */
function read(path) {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

function sum(numbers) {
  return numbers.reduce((total, each) => total + each, 0);
}
