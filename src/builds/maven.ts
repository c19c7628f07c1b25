import { isRelease, isWithin, onceForEachText, type BuildFile, type Module, type Modules } from "./module.js";
import { readPom, type Coordinates, type Pom } from "./pom.js";

interface Placed {
  folder: string;
  pom: Pom;
}

/** A pom with what it inherits, and with its properties filled in. */
interface Effective extends Coordinates {
  folder: string;
  dependencies: Coordinates[];
  /** The first parent that is not in the repository. */
  outsideParent?: Coordinates;
  hasOtherInputs: boolean;
}

/** Properties that double each other would otherwise fill the memory. */
const LONGEST_VALUE = 500;
const DEEPEST_PROPERTY = 8;

const pomOf = onceForEachText(readPom);

export function mavenModules(files: readonly BuildFile[]): Modules {
  const placed = files.flatMap(({ folder, text }) => {
    const pom = pomOf(text);
    return pom ? [{ folder, pom }] : [];
  });
  const projects = placed.map((it) => effective(it, placed));
  const groups = [...new Set(projects.map(({ group }) => group))].filter(isKnown);
  return new Map(projects.map((it) => [it.folder, moduleOf(it, projects, groups, placed.length < files.length)]));
}

function moduleOf(project: Effective, all: Effective[], groups: string[], isAnyUnreadable: boolean): Module {
  const inRepository = (named: Coordinates): Effective[] => all.filter((other) => isSameArtifact(named, other));
  // An artifact of our own group that is built elsewhere may depend on anything here. Spring's does not.
  const mayLeadBack = ({ group, artifact }: Coordinates): boolean =>
    !isKnown(group) || !isKnown(artifact) || groups.some((other) => areKin(group, other));
  const outside = project.dependencies.filter((dependency) => inRepository(dependency).length === 0);
  if (project.outsideParent) outside.push(project.outsideParent);

  const foldersWhere = (test: (wanted: Coordinates, current: Coordinates) => boolean): string[] =>
    project.dependencies.flatMap((it) => inRepository(it).flatMap((other) => (test(it, other) ? [other.folder] : [])));

  return {
    dependencies: foldersWhere((wanted, current) => !isPinned(wanted, current)),
    certain: foldersWhere(({ version }, current) => version === current.version),
    isFullyRead:
      !project.hasOtherInputs && !outside.some((it) => isAnyUnreadable || mayLeadBack(it)) && isKnown(project.artifact),
  };
}

function isPinned({ version = "" }: Coordinates, current: Coordinates): boolean {
  return isRelease(version) && isKnown(current.version) && version !== current.version;
}

function isSameArtifact(left: Coordinates, right: Coordinates): boolean {
  if (left.artifact === undefined || left.artifact !== right.artifact) return false;
  return left.group === right.group || !isKnown(left.group) || !isKnown(right.group);
}

/** `com.acme` and `com.acme.billing`. */
function areKin(left: string, right: string): boolean {
  return `${left}.`.startsWith(`${right}.`) || `${right}.`.startsWith(`${left}.`);
}

function isKnown(value: string | undefined): value is string {
  return value !== undefined && !/[$@]/.test(value);
}

function effective(own: Placed, all: Placed[]): Effective {
  const lineage = new Set([own]);
  let outsideParent: Coordinates | undefined;
  for (const child of lineage) {
    const parent = parentOf(child, all);
    if (parent) lineage.add(parent);
    else outsideParent = child.pom.parent;
  }
  const poms = [...lineage].map(({ pom }) => pom);
  const inherited = (key: "group" | "version"): string | undefined =>
    poms.map((pom) => pom[key] ?? pom.parent?.[key]).find(Boolean);
  const self = { group: inherited("group"), artifact: own.pom.artifact, version: inherited("version") };
  const fill = interpolator(self, poms);

  // Maven fills in a parent's properties with the child's values.
  const managed = poms.flatMap((pom) => pom.managed);
  const managedVersion = (wanted: Coordinates): string | undefined =>
    managed
      .filter(({ artifact }) => artifact === wanted.artifact || artifact?.includes("${"))
      .map(fill)
      .find((entry) => isSameArtifact(entry, wanted))?.version;
  const dependencies = poms
    .flatMap((pom) => pom.dependencies)
    .map(fill)
    .map((it) => ({ ...it, version: it.version ?? managedVersion(it) }));
  const hasOtherInputs = poms.some((pom) => pom.hasOtherInputs);
  return { ...fill(self), folder: own.folder, dependencies, outsideParent, hasOtherInputs };
}

/** Of several poms with the parent's name, the nearest above. Maven 4 lets `<parent/>` mean the one above. */
function parentOf(child: Placed, all: Placed[]): Placed | undefined {
  const { parent } = child.pom;
  if (!parent) return undefined;
  const named = all.filter((it) => it !== child && (parent.artifact === undefined || isSameArtifact(parent, it.pom)));
  const above = named.filter(({ folder }) => isWithin(child.folder, folder));
  return above.sort((a, b) => b.folder.length - a.folder.length)[0] ?? (named.length === 1 ? named[0] : undefined);
}

/** A property that has no value stays as it is written. */
function interpolator(self: Coordinates, lineage: Pom[]): (written: Coordinates) => Coordinates {
  const parent = lineage[0]?.parent;
  const builtIn = new Map([
    ["groupId", self.group],
    ["artifactId", self.artifact],
    ["version", self.version],
    ["parent.groupId", parent?.group],
    ["parent.artifactId", parent?.artifact],
    ["parent.version", parent?.version],
  ]);
  const valueOf = (name: string): string | undefined =>
    lineage.find(({ properties }) => properties.has(name))?.properties.get(name) ??
    builtIn.get(name.replace(/^(project|pom)\./, ""));
  const fill = (text: string | undefined): string | undefined => {
    for (let depth = 0; text?.includes("${") && text.length < LONGEST_VALUE && depth < DEEPEST_PROPERTY; depth++) {
      text = text.replace(/\$\{([^}]*)\}/g, (written, name: string) => valueOf(name) ?? written);
    }
    return text;
  };
  return ({ group, artifact, version }) => ({ group: fill(group), artifact: fill(artifact), version: fill(version) });
}
