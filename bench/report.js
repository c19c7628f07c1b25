export const time = (seconds) => `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
export const memory = (megabytes) => `${count(Math.round(megabytes))} MB`;
export const count = (number) => number.toLocaleString("en-US");
export const ratio = (a, b, digits = 1) => `${(a / b).toFixed(digits)}×`;

export function table(head, rows) {
  return [head, head.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function median(runs) {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}
