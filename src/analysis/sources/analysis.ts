import { BudgetExceeded } from "../../coverage/uncovered.js";
import { whicheverIsMeant } from "../../types/namesakes.js";
import { Undecidable } from "../../types/undecidable.js";
import { matcher, typeMatcher } from "../config/globs.js";
import { defaultConfig, type Config } from "../contract/config.js";
import { sayTheSame } from "./agreement.js";
import type { Options } from "./options.js";
import type { Place, Result, Skipped } from "../contract/result.js";
import { isJava, type Snapshot } from "../contract/snapshot.js";
import { inTurns, settle, Unreadable } from "./settle.js";
import { createStore, type Store } from "./store.js";

/** One analysis under way. */
export interface Analysis {
  config: Required<Config>;
  options: Options;
  store: Store;
  reportsOn(path: string): boolean;
  ignoresType: (name: string) => boolean;
  /** Notes that something at a place could not be judged. */
  skip(cause: Undecidable, place: Place): void;
  skipped(): Skipped[];
  /** Lets a best effort go on after a snapshot has failed to deliver, with a note. It rethrows any other error. */
  tolerate(error: unknown): void;
  /** Whether that has happened. */
  isCutShort: boolean;
  /** What a result says of the analysis itself. */
  conclude(head: Snapshot): Pick<Result, "complete" | "skipped" | "notes">;
  /**
   * Asks a question of each item, and joins the answers. Where one cannot be decided, the item is skipped at the place
   * that `placeOf` gives. No place means that the item does not matter enough. Where a name may mean the class of
   * any of several modules, the answer stands if it is the same for each.
   */
  each<Item, Answer>(
    items: readonly Item[],
    question: (item: Item) => Answer[],
    placeOf: (item: Item) => Place | undefined,
  ): Promise<Answer[]>;
}

const NOTHING_TO_REPORT_ON = "The `include` and `exclude` globs of the config leave no Java file to report on.";
const CUT_SHORT = "Some files could not be read, so a list that lacks a variant may have been missed.";

export function startAnalysis(options: Options): Analysis {
  const config = { ...defaultConfig, ...options.config };
  const [included, excluded] = [matcher(config.include), matcher(config.exclude)];
  // The default keeps Java templates out of `src/main/resources`, which is also where bundles and service files live.
  const otherExcluded = matcher(config.exclude.filter((glob) => !defaultConfig.exclude.includes(glob)));
  const skipped = new Map<string, Skipped>();

  const analysis: Analysis = {
    config,
    options,
    store: createStore(options),
    reportsOn: (path) => included(path) && !(isJava(path) ? excluded : otherExcluded)(path),
    ignoresType: typeMatcher(config.ignoreTypes),
    skipped: () => [...skipped.values()].sort(byPlace),
    isCutShort: false,

    conclude(head) {
      const java = [...head.files.keys()].filter(isJava);
      const isBlind = java.length > 0 && !java.some((path) => analysis.reportsOn(path));
      const notes = [...(isBlind ? [NOTHING_TO_REPORT_ON] : []), ...(analysis.isCutShort ? [CUT_SHORT] : [])];
      return { complete: skipped.size === 0, skipped: analysis.skipped(), ...(notes.length > 0 && { notes }) };
    },

    tolerate(error) {
      options.signal?.throwIfAborted();
      if (!analysis.store.isFailureToRead(error)) throw error;
      analysis.isCutShort = true;
    },

    skip(cause, place) {
      const entry =
        cause instanceof Unreadable && analysis.reportsOn(cause.path)
          ? { path: cause.path, line: cause.fault.line, reason: `This file cannot be read: ${cause.fault.reason}.` }
          : { ...place, reason: `This cannot be judged: ${cause.message}.` };
      if (analysis.reportsOn(entry.path)) skipped.set(`${entry.path}:${entry.line}`, entry);
    },

    async each(items, question, placeOf) {
      const ask = async (item: (typeof items)[number]): Promise<ReturnType<typeof question>> => {
        try {
          return await settle(() => whicheverIsMeant(() => question(item), sayTheSame));
        } catch (error) {
          const [cause, place] = [asUndecidable(error), placeOf(item)];
          if (place) analysis.skip(cause, place);
          return [];
        }
      };
      return (await inTurns(items, ask, options.signal)).flat();
    },
  };
  return analysis;
}

/** Rethrows what is no fault of the sources. */
function asUndecidable(error: unknown): Undecidable {
  if (error instanceof Undecidable) return error;
  if (error instanceof BudgetExceeded) return new Undecidable("its patterns combine in too many ways to go through");
  if (/call stack/i.test((error as Error).message)) return new Undecidable("its code or its types nest too deeply");
  throw error;
}

export function byPlace(left: Place, right: Place): number {
  return left.path === right.path ? left.line - right.line : left.path < right.path ? -1 : 1;
}
