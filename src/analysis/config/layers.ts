import { defaultConfig, type Config } from "../contract/config.js";
import { CONFIG_PATH } from "./path.js";
import { EXTENDS, type ConfigFile } from "./schema.js";

/** One config file. */
export interface ConfigLayer {
  /** Only those that the file sets. */
  keys: Partial<ConfigFile>;
  extends?: ExtendsTarget;
}

/** The file that `_extends` names. Without an `owner`, it is that of the repository being judged. */
export interface ExtendsTarget {
  owner?: string;
  repo: string;
  path: string;
  /** Where `_extends` stands in the file that has it. */
  line: number;
}

export function extendsTarget(written: string, line: number): ExtendsTarget {
  const [, owner, repo = "", path = CONFIG_PATH] = EXTENDS.exec(written)!;
  return { ...(owner !== undefined && { owner }), repo, path, line };
}

/**
 * Takes the layers as they are read: a file, then the one that it extends. As in Probot, a file's values replace those
 * that it extends, its lists continue theirs, and maps merge. A key that no layer sets has its default.
 */
export function mergeLayers(layers: readonly ConfigLayer[]): Config {
  const files = layers.map(({ keys }) => keys).reverse();
  const merged = Object.assign({}, ...files) as Partial<ConfigFile>;
  const globs = (key: "include" | "exclude" | "ignore-types"): string[] | undefined =>
    key in merged ? files.flatMap((file) => file[key] ?? []) : undefined;

  return {
    failOn: merged["fail-on"] ?? defaultConfig.failOn,
    commentOn: merged["comment-on"] ?? defaultConfig.commentOn,
    onIncomplete: merged["on-incomplete"] ?? defaultConfig.onIncomplete,
    include: globs("include")?.map(pathGlob) ?? defaultConfig.include,
    exclude: globs("exclude")?.map(pathGlob) ?? defaultConfig.exclude,
    ignoreTypes: globs("ignore-types") ?? defaultConfig.ignoreTypes,
    rules: Object.fromEntries(files.flatMap((file) => Object.entries(file.rules ?? {}))),
    enums: merged.enums ?? defaultConfig.enums,
    chains: merged.chains ?? defaultConfig.chains,
    drafts: merged.drafts ?? defaultConfig.drafts,
    notices: merged.notices ?? defaultConfig.notices,
    openHierarchies: merged["open-hierarchies"] ?? defaultConfig.openHierarchies,
    otherFiles: merged["other-files"] ?? defaultConfig.otherFiles,
    acceptInDescription: merged["accept-in-description"] ?? defaultConfig.acceptInDescription,
    consumers: files.flatMap((file) => file.consumers ?? []),
    // Consent is never inherited.
    shareWith: [layers[0]?.keys["share-with"] ?? []].flat(),
  };
}

/** Taken to the letter, `./src/**` and `src/main` would match no file, and an `include` of them would pass everything. */
function pathGlob(written: string): string {
  const negation = /^!*/.exec(written)![0];
  const glob = written
    .slice(negation.length)
    .replace(/\\(?=[\w*])/g, "/")
    .replace(/^\.?\/+|^\.$/, "");
  const last = glob.slice(glob.lastIndexOf("/") + 1);
  if (last === "") return `${negation}${glob}**`;
  if (/[*?[{(]|\.java$/.test(last)) return negation + glob;
  // `docs/api.yaml` names a file, and `conf.d` a folder.
  return negation + (/[^.]\.\w+$/.test(last) ? `${glob}{,/**}` : `${glob}/**`);
}
