import { z } from "zod";
import { defaultConfig, type Config } from "../contract/config.js";
import { LEVELS, RULES } from "../contract/result.js";

const THRESHOLDS = [...LEVELS, "never"] as const;
const threshold = z.enum(THRESHOLDS);

const glob = z
  .string({ error: "a glob" })
  .trim()
  .min(1, { error: "a glob" })
  .regex(/^(?![“‘])/, { error: "a glob in straight quotes" });
const globs = (list = z.array(glob)): z.ZodType<string | string[], string | string[]> =>
  z.union([list, glob], { error: "a glob or a list of globs" });
const toggle = z.boolean({ error: "`true` or `false`" });

/** The file as people write it. An `error` says what was expected, and completes the words "must be". */
export const configSchema = z
  .strictObject(
    {
      "fail-on": threshold.default(defaultConfig.failOn).describe("The lowest level that fails the check."),
      "comment-on": threshold.default(defaultConfig.commentOn).describe("The lowest level that gets a review comment."),
      "on-incomplete": z
        .enum(["fail", "neutral"])
        .default(defaultConfig.onIncomplete)
        .describe("What to do when something could not be judged. GitHub counts neutral as a pass."),
      // An empty list would pass every pull request without a word.
      include: globs(z.array(glob).min(1, { error: "a list of at least one glob" }))
        .default([...defaultConfig.include])
        .describe("Globs for the paths to report on. Declarations count everywhere."),
      exclude: globs()
        .default([...defaultConfig.exclude])
        .describe("Globs for the paths not to report on. Declarations count everywhere."),
      "ignore-types": globs().nullish().describe("Globs over the qualified names of closed types to leave alone."),
      rules: z
        .strictObject(Object.fromEntries(RULES.map((rule) => [rule, z.enum(["on", "off"]).optional()])), {
          error: "a map from a rule's name to `off`",
        })
        .nullish()
        .describe("Turns rules off by name."),
      enums: toggle.default(defaultConfig.enums).describe("Whether to judge enums."),
      chains: toggle.default(defaultConfig.chains).describe("Whether to judge instanceof chains."),
      "open-hierarchies": toggle
        .default(defaultConfig.openHierarchies)
        .describe("Whether to look for lists of the subtypes of a type that is not sealed."),
      "other-files": toggle.default(defaultConfig.otherFiles).describe("Whether to look for lists outside Java files."),
      notices: z
        .enum(["likely", "all"])
        .default(defaultConfig.notices)
        .describe("Which notices to show: those that the evidence makes likely, or the quiet ones too."),
      drafts: toggle.default(defaultConfig.drafts).describe("Whether to judge draft pull requests."),
    },
    { error: "a map of `key: value` lines" },
  )
  .meta({ title: "Sealwatch configuration" });

/** What `docs/sealwatch.schema.json` holds, for editors. */
export function configJsonSchema(): object {
  return z.toJSONSchema(configSchema, { io: "input", target: "draft-7" });
}

export function toConfig(file: z.output<typeof configSchema>): Config {
  return {
    failOn: file["fail-on"],
    commentOn: file["comment-on"],
    onIncomplete: file["on-incomplete"],
    include: [file.include].flat().map(pathGlob),
    exclude: [file.exclude].flat().map(pathGlob),
    ignoreTypes: [file["ignore-types"] ?? []].flat(),
    rules: file.rules ?? {},
    enums: file.enums,
    chains: file.chains,
    drafts: file.drafts,
    notices: file.notices,
    openHierarchies: file["open-hierarchies"],
    otherFiles: file["other-files"],
  };
}

/** Taken to the letter, `./src/**` and `src/main` would match no file, and an `include` of them would pass everything. */
function pathGlob(written: string): string {
  const glob = written.replace(/\\(?=[\w*])/g, "/").replace(/^\.?\/+|^\.$/, "");
  const last = glob.slice(glob.lastIndexOf("/") + 1);
  if (last === "") return `${glob}**`;
  return /[*?[{(]|\.java$/.test(last) ? glob : `${glob}/**`;
}
