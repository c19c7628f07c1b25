import { readFileSync } from "node:fs";
import { parse } from "yaml";

/** The packaged `app.yml`, which says what the App asks for. */
export const MANIFEST = new URL("../../app.yml", import.meta.url);

/** An App as GitHub describes it. */
export interface Grants {
  permissions?: Record<string, string | undefined>;
  events?: string[];
}

/** What the manifest asks for and the App lacks, as after a registration by hand. */
export function missingGrants({ permissions, events }: Grants): string[] {
  const wanted = parse(readFileSync(MANIFEST, "utf8")) as {
    default_permissions: Record<string, string>;
    default_events: string[];
  };
  return [
    ...Object.entries(wanted.default_permissions)
      .filter(([name, access]) => permissions && permissions[name] !== access && permissions[name] !== "write")
      .map(([name, access]) => `the permission \`${name}: ${access}\``),
    ...wanted.default_events.filter((name) => events && !events.includes(name)).map((name) => `the event \`${name}\``),
  ];
}
