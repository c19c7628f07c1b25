import { createHash } from "node:crypto";

/**
 * What Sealwatch knows of its earlier runs stands in hidden first lines: `<!-- sealwatch:v1 comment key=1f… -->`.
 * Only the first line counts, and that is never repository text. Other versions' markers are not ours to read.
 */
const MARKER = /^<!-- sealwatch:v1 (\w+)((?: \w+=\S+)*) -->(?:\r?\n|$)/;

type Kind = "comment" | "review" | "check";
export type Fields = Partial<Record<string, string>>;

export function mark(kind: Kind, fields: Fields, body: string): string {
  const pairs = Object.entries(fields).map(([name, value]) => (value ? ` ${name}=${encodeURIComponent(value)}` : ""));
  return `<!-- sealwatch:v1 ${kind}${pairs.join("")} -->\n${body}`;
}

export function readMarker(
  kind: Kind,
  marked: string | null | undefined,
): { fields: Fields; body: string } | undefined {
  const match = MARKER.exec(marked ?? "");
  if (!match || match[1] !== kind) return undefined;
  const fields = Object.fromEntries(new URLSearchParams(match[2]?.replaceAll(" ", "&")));
  return { fields, body: match.input.slice(match[0].length) };
}

export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}
