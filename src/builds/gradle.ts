import { posix } from "node:path";
import { scriptName } from "./files.js";
import { readScript, type Section } from "./gradle-script.js";
import { readGradleSettings } from "./gradle-settings.js";
import { isWithin, onceForEachText, type BuildFile, type Module, type Modules } from "./module.js";

interface Script extends BuildFile {
  /** The file's name without `.gradle` or `.gradle.kts`. */
  stem: string;
  sections: Section[];
}

const sectionsOf = onceForEachText((text) => readScript(text).filter(saysAnything));
/** By plain project path. Of two that differ only in spelling, the first counts. */
const movesOf = onceForEachText(
  (text) => new Map([...readGradleSettings(text)].map(([name, folder]) => [plain(name), folder] as const).reverse()),
);

export function gradleModules(files: readonly BuildFile[], sourceFolders: ReadonlySet<string>): Modules {
  const scripts = files.map((file) => ({ ...file, stem: scriptName(file.name)!, sections: sectionsOf(file.text) }));
  const settings = scripts.filter(({ stem }) => stem === "settings");
  const builds = buildScripts(scripts, sourceFolders);
  const folders = [...new Set([...builds.map(({ folder }) => folder), ...sourceFolders])].filter((folder) =>
    [...builds, ...settings].some((script) => isWithin(folder, script.folder)),
  );
  const find = projectFinder([...new Set([...folders, ...sourceFolders])], builds, settings);

  // Code in `buildSrc` can do anything to its build, and a project without a script is configured by another.
  const withBuildLogic = scripts.flatMap(({ folder }) => /^(.*?)\/?\bbuildSrc$/.exec(folder)?.[1] ?? []);
  const helpers = scripts.filter((script) => !builds.includes(script));
  const withNamedTargets = new Set(
    scripts.filter((it) => it.sections.some(({ target }) => typeof target === "object")),
  );

  function moduleOf(folder: string): Module {
    const isFullyRead = builds.some((it) => it.folder === folder) && !withBuildLogic.some((it) => isWithin(folder, it));
    const module: Module = { dependencies: [], certain: [], isFullyRead };

    function apply(section: Section, applied: Set<Script>): void {
      const found = section.projects.map((path) => find(path, folder));
      module.isFullyRead &&= section.isFullyRead && found.every(({ isExact }) => isExact);
      module.isFullyRead &&= section.artifacts.every((name) => find(name, folder).folders.length === 0);
      module.certain.push(...found.flatMap((it) => (it.isExact ? it.folders : [])));
      module.dependencies.push(...found.flatMap((it) => it.folders));
      for (const helper of helpers) {
        if (applied.has(helper) || !section.applied.some((name) => name === helper.name || name === helper.stem))
          continue;
        applied.add(helper);
        for (const inner of helper.sections) if (inner.target === "own") apply(inner, applied);
      }
    }

    for (const script of [...builds, ...settings]) {
      const isBelow = isWithin(folder, script.folder);
      for (const section of isBelow || withNamedTargets.has(script) ? script.sections : []) {
        const { target } = section;
        const named = typeof target === "object" ? find(target.path, script.folder) : undefined;
        const isOwn = target === "own" && script.stem !== "settings";
        if (named?.folders.includes(folder) ?? (isOwn ? folder === script.folder : isBelow)) apply(section, new Set());
        // An applied script, or a block for a project that we cannot place, may configure any project below.
        const mayReachOthers = named ? !named.isExact : section.applied.some((name) => name.includes(".gradle"));
        if (mayReachOthers && isBelow) module.isFullyRead = false;
      }
    }
    return module;
  }

  // A question is about a few of the projects, so each is worked out when it is first asked for.
  const modules = new Map<string, Module | undefined>(folders.map((folder) => [folder, undefined]));
  return {
    has: (folder) => modules.has(folder),
    get(folder) {
      if (modules.has(folder) && !modules.get(folder)) modules.set(folder, moduleOf(folder));
      return modules.get(folder);
    },
  };
}

function saysAnything({ projects, artifacts, applied, isFullyRead }: Section): boolean {
  return !isFullyRead || projects.length + artifacts.length + applied.length > 0;
}

/** Without a `build.gradle`, a project's script may have any name, such as `core/spring-security-core.gradle`. */
function buildScripts(scripts: Script[], sourceFolders: ReadonlySet<string>): Script[] {
  const usual = new Set(scripts.filter(({ stem }) => stem === "build").map(({ folder }) => folder));
  return scripts.filter(({ stem, folder }) => {
    if (usual.has(folder) || stem === "settings") return stem === "build";
    return sourceFolders.has(folder) || stem === posix.basename(folder);
  });
}

/** The folders that a project path may mean. Only the settings or Gradle's default layout make that exact. */
interface Found {
  folders: string[];
  isExact: boolean;
}

function projectFinder(folders: string[], builds: Script[], settings: Script[]): (path: string, from: string) => Found {
  const innermostFirst = settings
    .map(({ folder, text }) => ({ root: folder, moved: movesOf(text) }))
    .sort((a, b) => b.root.length - a.root.length);
  const plainFolders = folders.map((folder) => ({ folder, plain: plain(folder) }));
  const where = (test: (plainFolder: string) => boolean): string[] =>
    plainFolders.filter((it) => test(it.plain)).map(({ folder }) => folder);

  const known = new Map<string, Found>();
  return (written, from) => {
    const { root = "", moved } = innermostFirst.find((it) => isWithin(from, it.root)) ?? {};
    const key = `${root}\0${written}`;
    if (!known.has(key)) known.set(key, find(written, root, moved));
    return known.get(key)!;
  };

  function find(written: string, root: string, moved?: ReadonlyMap<string, string>): Found {
    const path = plain(written);
    const relative = moved?.get(path) ?? path;
    const expected = plain(posix.join(root, relative).replace(/^\.$|\/$/, ""));
    const exact = where((folder) => folder === expected);
    if (exact.length > 0) return { folders: exact, isExact: true };

    // Settings often name projects in a loop: after their scripts, or after their folders with a prefix.
    const name = written.slice(written.lastIndexOf(":") + 1);
    const guesses = [
      where((folder) => folder.endsWith(path)),
      builds.filter(({ stem }) => plain(stem) === plain(name)).map(({ folder }) => folder),
      where((folder) => folder.endsWith(plain(name))),
      folders.filter((folder) => name.endsWith(`-${posix.basename(folder)}`)),
    ];
    return { folders: guesses.find((guess) => guess.length > 0) ?? [], isExact: false };
  }
}

/** Gradle's accessors spell `:libs:core-api` as `libs.coreApi`, so case and punctuation within a name do not count. */
function plain(path: string): string {
  return `/${path}`.replace(/[:/]+/g, "/").replace(/[-_]/g, "").toLowerCase();
}
