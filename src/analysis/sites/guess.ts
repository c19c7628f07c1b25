import { ancestorsOf, descendantsOf, isClosed } from "../../types/hierarchy.js";
import { parametersOf } from "../../types/names.js";
import type { ClassSymbol } from "../../types/program.js";
import { classType, UNKNOWN, type ClassType } from "../../types/type.js";
import type { LabelTest } from "./labels.js";

/** The closed types that hold all that some tests name, narrowest first. Their type arguments are unknown. */
export function typesHolding(tests: LabelTest[]): ClassType[] {
  const named = tests.flatMap((test) => (test.kind !== "any" && test.type.kind === "class" ? [test.type.symbol] : []));
  const [first] = named;
  if (!first) return [];
  const holdsAll = (candidate: ClassSymbol): boolean => named.every((it) => ancestorsOf(it).classes.has(candidate));
  // A record pattern tells of closed types among its components, even where the record itself belongs to none.
  const isTakenApart = (candidate: ClassSymbol): boolean =>
    candidate === first && tests.every(({ kind }) => kind === "record");
  const candidates = [...ancestorsOf(first).classes].filter(holdsAll);
  const closed = candidates.filter(isClosed).sort((a, b) => descendantsOf(a).size - descendantsOf(b).size);
  const holders = closed.length > 0 ? closed : candidates.filter(isTakenApart);
  return holders.map((symbol) =>
    classType(
      symbol,
      parametersOf(symbol).map(() => UNKNOWN),
    ),
  );
}
