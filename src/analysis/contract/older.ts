import type { Snapshot } from "./snapshot.js";

/** A constant that is younger than this at base is unlikely to have been released, and so to have been stored. */
export const DAYS_TO_RELEASE = 30;

export const SECONDS_TO_RELEASE = DAYS_TO_RELEASE * 24 * 60 * 60;

/**
 * The tree as it was `DAYS_TO_RELEASE` days before base, or a function that gets it when it is needed. The function is
 * called once at most, with the files at base whose past matters, and its snapshot may list only those. A file that is
 * not listed did not exist then. One whose past is unknown is listed and withheld. Undefined means that all is unknown.
 */
export type Older = Snapshot | ((paths: readonly string[]) => Promise<Snapshot | undefined>);
