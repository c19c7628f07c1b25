/** The four questions that a notice about a site or a list must pass. docs/evidence.md explains them. */
import type { Evidence } from "../contract/result.js";
import { isJava } from "../contract/snapshot.js";
import { isTestCode } from "../contract/test-code.js";
import { isNumberedScript, isProse, originalOf, recordKindOf } from "./alive.js";
import { code, shareOf, nounOf } from "./evidence.js";
import { wordsOf } from "./siblings.js";
import { isPlaceholder, type Peers, type Signs } from "./signs.js";

/** It gives the reason for a no, and nothing for a yes. */
type Question = (signs: Signs, peers: Peers) => Evidence | undefined;

const QUESTIONS: Question[] = [isAboutThisType, isAlive, isNewAndAbsent, mustAnswer];

/** The first no. */
export function objectionTo(signs: Signs, peers: Peers): Evidence | undefined {
  for (const question of QUESTIONS) {
    const objection = question(signs, peers);
    if (objection) return objection;
  }
  return undefined;
}

const no = (kind: string, text: string): Evidence => ({ kind, text });

/** `"json", "xml", "csv"` are anybody's words. Eight words in common are hardly chance, in any letter case. */
const MANY_WORDS = 8;

/** Java's names say so themselves. Words need the type's name, or must be more than chance would bring together. */
function isAboutThisType({ usage, named, share, wasComplete, twin }: Signs): Evidence | undefined {
  if (!usage.words || usage.words.ownName === "declares") return undefined;
  const { ownName, otherName, isExact, strangers } = usage.words;
  const areMany = new Set(named.flatMap(wordsOf)).size >= MANY_WORDS;

  // `enum Survey { QUEUED, MAILING, FAILED }` has a life of its own. One with nothing but our constants is a copy.
  if (otherName && (otherName.isQualifier || (strangers > 0 && named.length < MANY_WORDS)))
    return no("other-type", `The list belongs to \`${otherName.name}\`, which has some of the same words.`);
  // A like name does not make it ours, if each of the two has constants that the other lacks.
  if (usage.use === "copy" && isJava(usage.path) && strangers > 0 && !wasComplete && named.length < MANY_WORDS)
    return no("other-type", "The enum has constants of its own, and did not have all of these before.");

  // `mode === "WALK" || mode === "RIDE"` is too short to tell, unless it names the type or declares the two.
  const isTellingPair = isExact && !isJava(usage.path) && (!!ownName || usage.use === "copy");
  const isTelling = named.length > 2 ? isExact || areMany || !!ownName : isTellingPair;
  const isNearlyAll =
    share >= (isExact ? 3 / 4 : 9 / 10) || (isExact && share >= 1 / 2 && (twin?.likeness ?? 0) >= 0.7);
  if (isTelling && isNearlyAll) return undefined;
  return no("chance", "The list only has some of the same words, which may be chance.");
}

const RECORDS = {
  dated: "The page is a plan or a record of its day.",
  waiver: "The file is a ledger of accepted differences, which quotes the code as it was.",
  frozen: "The file belongs to one released version.",
};

/** Whether someone keeps the place up by hand today. */
function isAlive({ usage, wasComplete }: Signs, { files }: Peers): Evidence | undefined {
  const { path, words } = usage;
  if (!words || isJava(path)) return undefined;
  const record = recordKindOf(path);
  if (record) return no("record", RECORDS[record]);
  const original = originalOf(path, (it) => !!files?.has(it));
  if (original !== undefined)
    return { ...no("translation", "The file is a translation, and follows its original."), path: original, line: 1 };
  if (words.isComment) return no("comment", "The list is a comment, which no program reads.");
  if (wasComplete) return undefined;
  if (isProse(path)) return no("behind", "The page did not name all the variants before.");
  // A constraint stays in force, however few it allows.
  return isNumberedScript(path) && usage.use !== "copy"
    ? no("behind", "The script has the variants of its day, and did not name them all before.")
    : undefined;
}

/**
 * The rules bring the signs that take a look at other code: a later migration, a module that cannot see the variant, a
 * method that handles it. What is left is a subset that the author has had in view.
 */
function isNewAndAbsent(signs: Signs): Evidence | undefined {
  const { usage, lacks, wasComplete, hasOldName, twin, sibling } = signs;
  const [gained] = signs.gained;
  if (usage.kind !== "list" || wasComplete || hasOldName) return undefined;
  if (gained !== undefined) return no("chosen", `The list has gained ${code(gained)}, so its author has chosen.`);
  const [line] = lacks.map((it) => usage.alsoInFile?.get(it));
  if (line === undefined || twin || sibling?.isClose || !lacks.every((it) => usage.alsoInFile!.has(it)))
    return undefined;
  const text = `Other code of the file names ${code(lacks[0]!)}, and may deal with it there.`;
  return { ...no("handled", text), path: usage.path, line };
}

function mustAnswer(signs: Signs): Evidence | undefined {
  const { usage, lacks, named, wasComplete, twin, sibling, child } = signs;
  if (signs.hasOldName) return undefined;
  const isTest = isTestCode(usage.path);
  if (isTest && usage.throws)
    return no("test-code", "This is test code that throws, so a test that brings the variant here fails by itself.");
  if (isTest && !namesMost(signs)) return no("test-code", "This is test code, which picks the variants that it needs.");
  if (usage.use !== "copy" && !usage.throws && lacks.length > 0 && lacks.every(isPlaceholder))
    return no("placeholder", `${code(lacks[0]!)} stands for none of the others, which is what a default is for.`);
  if (child !== undefined) return undefined;
  // A walk that leaves the leaves to its default only asks whether there are children.
  const use =
    named.length > 1 && !usage.throws && named.every((it) => usage.holders?.has(it)) ? "membership" : usage.use;
  // `of(NAME, URL)` and `if (isOpen) return OPEN; else return SHUT;` are pairs, even if there was no third. So is a sample in a page.
  const picks = use !== "copy" && (use !== "lookup" || isProse(usage.path));
  if (usage.kind === "list" && picks && named.length < 3 && !usage.throws)
    return no("pair", "The list is only a pair, which need not grow with the type.");

  // Any class implements some interface, so a few of them side by side, or a like name, say little.
  const isLarge = signs.share >= 1 / 3;
  const hasKin = !usage.isOpen && sibling?.isClose === true && (isLarge || usage.kind !== "list");
  // A switch sends the rest somewhere. A list just lacks them, and many lists of one type are much alike.
  const hasTwin = twin !== undefined && (twin.likeness === 1 || (isLarge && usage.kind !== "list"));
  switch (use) {
    case "membership":
      return wasComplete || hasKin || twin?.likeness === 1
        ? undefined
        : no(
            "membership",
            `${nounOf(usage)} sorts the variants into in and out, and nothing says that this one is in.`,
          );
    case "outcome":
      return no("outcome", "The code only returns variants, and need never return this one.");
    case "factory":
    case "members":
      return namesMost(signs) ? undefined : picksSome(signs);
    case "lookup":
    case "copy":
      return namesMost(signs) || (!usage.isOpen && (hasKin || hasTwin)) ? undefined : picksSome(signs);
  }
}

function picksSome(signs: Signs): Evidence {
  return signs.hasPeers
    ? no("no-twin", `${nounOf(signs.usage)} is unlike the places that name the variant.`)
    : shareOf(signs);
}

/** An author who updated other places has looked around, so then it takes more to doubt one that was left. */
function namesMost({ usage, share, named, twin, hasPeers }: Signs): boolean {
  const isLong = named.length >= 10;
  // `of(new Saw(), new Axe(), new Plane())` may be the tools of one trade. `@JsonSubTypes` on `Tool` is meant for all.
  const isMeantForAll = usage.throws || usage.type.startsWith(`${usage.path}#`) || (twin !== undefined && isLong);
  if (usage.isOpen) return share >= (isMeantForAll ? 2 / 3 : 4 / 5);
  if (usage.kind === "list") return share >= (isLong ? 1 / 2 : 2 / 3);
  return share >= (hasPeers ? 2 / 3 : named.length >= 5 ? 1 / 3 : 1 / 2);
}
