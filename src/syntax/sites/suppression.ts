import type { Modifiers, TypeDeclaration } from "../model.js";
import { bodiesAround } from "../walk.js";
import type { Site, Surroundings } from "./site.js";

const OURS = ['"sealwatch-ignore"'];

/** Eclipse's and IntelliJ's names for a switch that lacks a constant. `"all"` says nothing about a switch in particular. */
const NAMES: Record<Site["kind"], string[]> = {
  switch: [...OURS, '"incomplete-switch"', '"EnumSwitchStatementWhichMissesCases"'],
  chain: OURS,
};

/** Whether `@SuppressWarnings` covers a site: on a local variable, a member or a class around it. */
export function isSuppressed(kind: Site["kind"], { body, around }: Surroundings): boolean {
  const annotated: Pick<Modifiers, "annotations">[] = around.filter((statement) => statement.kind === "variables");
  annotated.push(...bodiesAround(body));
  for (let it: TypeDeclaration | undefined = body.owner; it; it = it.owner) annotated.push(it);
  return annotated
    .flatMap(({ annotations }) => annotations)
    .some((it) => it.names.at(-1) === "SuppressWarnings" && NAMES[kind].some((name) => it.arguments.includes(name)));
}
