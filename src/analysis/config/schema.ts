import { z } from "zod";
import { defaultConfig } from "../contract/config.js";
import { MAX_CONSUMERS } from "../contract/consumers.js";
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

const REPOSITORIES_FORM = `\`owner/name\`, or a list of at most ${MAX_CONSUMERS} such names`;
const repository = z.string().regex(/^[\w-]+\/(?!\.\.?$)[\w.-]+$/, { error: REPOSITORIES_FORM });
const repositories = z.union([z.array(repository).max(MAX_CONSUMERS, { error: REPOSITORIES_FORM }), repository], {
  error: REPOSITORIES_FORM,
});

/** `[owner/]repo[:path]`, where no step is `.` or `..`. */
export const EXTENDS = /^(?!(?:.*[/:])?\.\.?(?:[/:]|$))(?:([\w-]+)\/)?([\w.-]+)(?::((?:[\w.-]+\/)*[\w.-]+\.ya?ml))?$/;
const EXTENDS_FORM = "`repo`, `owner/repo` or `owner/repo:path/to/file.yml`";

/** The file as people write it. An `error` says what was expected, and completes the words "must be". */
export const configSchema = z
  .strictObject(
    {
      _extends: z
        .string({ error: EXTENDS_FORM })
        .regex(EXTENDS, { error: EXTENDS_FORM })
        .optional()
        .describe("The file to build on, as [owner/]repo[:path]."),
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
      "accept-in-description": toggle
        .default(defaultConfig.acceptInDescription)
        .describe("Whether a sealwatch-accept line in a pull request's description accepts a finding."),
      consumers: repositories.nullish().describe("The repositories that use this one's types, as owner/name."),
      "share-with": repositories
        .nullish()
        .describe("The private repositories whose reports may show this one's code, as owner/name."),
    },
    { error: "a map of `key: value` lines" },
  )
  .meta({ title: "Sealwatch configuration" });

export type ConfigFile = z.output<typeof configSchema>;

/** What `docs/sealwatch.schema.json` holds, for editors. */
export function configJsonSchema(): object {
  return z.toJSONSchema(configSchema, { io: "input", target: "draft-7" });
}
