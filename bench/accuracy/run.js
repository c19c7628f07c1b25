/** Measures Sealwatch against javac on the JDK's own java.base. docs/accuracy.md gives the method. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { defaultConfig } from "../../dist/analysis/contract/config.js";
import { createSourceCaches, diff } from "../../dist/analysis/index.js";
import { findJdk } from "../../test/javac/jdk.js";
import { BY_REACH } from "./reach.js";
import { inserted, truthFrom } from "./truth.js";

const LEAST = { recall: 0.97, precision: 0.99 };

const jdk = requireJdk();
console.log(`Asking javac ${jdk.version} about java.base, twice…`);
const { sources, sites, types, insertions, rejected } = truthFrom(jdk);
const count = (kind) => sites.filter((site) => site.kind === kind).length;
console.log(`${count("switch")} switches and ${count("chain")} chains select ${types.length} closed types.`);

const base = snapshotOf(sources);
const cache = createSourceCaches(2 ** 30)("accuracy");
// javac knows nothing of lists.
const config = { ...defaultConfig, rules: { "unlisted-variant": "off" } };
const together = await outcomesOf(types);
const apart = [];
for (const type of types) apart.push(...(await outcomesOf([type])));

// The errors that are expected follow from javac's types. Its own rejections must bear them out.
const expectedErrors = together.filter(({ wanted }) => wanted === "error").map(({ place }) => place);
const unconfirmed = [
  ...expectedErrors.filter((place) => !rejected.includes(place)),
  ...rejected.filter((place) => !expectedErrors.includes(place)),
];
console.log(`With a new variant in each type, javac rejects ${rejected.length} switches.`);
for (const place of unconfirmed) console.log(`  ${place}: javac's types and its verdict differ`);

const ofKind = (outcomes, kind) => outcomes.filter((outcome) => outcome.kind === kind);
const rows = {
  "switches, all types at once": figuresOf(ofKind(together, "switch")),
  "switches, one type at a time": figuresOf(ofKind(apart, "switch")),
  "chains, all types at once": figuresOf(ofKind(together, "chain")),
  "chains, one type at a time": figuresOf(ofKind(apart, "chain")),
};
console.table(rows);
const differences = [...together, ...apart].filter(({ wanted, found }) => wanted !== found);
const described = differences.map(
  ({ place, wanted, found }) => `${place}: wanted ${wanted ?? "nothing"}, found ${found ?? "nothing"}`,
);
for (const line of new Set(described.sort())) console.log(line);

const fallsShort = (row) => row.recall < LEAST.recall || row.precision < LEAST.precision || row["false alarms"] > 0;
const isIncomplete = differences.some(({ kind }) => kind === "skipped");
if (unconfirmed.length > 0 || isIncomplete || Object.values(rows).some(fallsShort)) process.exitCode = 1;

function requireJdk() {
  try {
    const found = findJdk(25);
    if (existsSync(join(found.home, "lib", "src.zip"))) return found;
    console.error(`${found.home} has no lib/src.zip. Install the JDK's sources, or set JAVA_HOME to a JDK with them.`);
  } catch (error) {
    console.error(error.message);
  }
  process.exit(2);
}

/** For a pull request that gives these types a variant: each place with the level that is `wanted` or was `found`. */
async function outcomesOf(grown) {
  const changed = inserted(
    sources,
    insertions.filter(({ type }) => grown.includes(type)),
  );
  const { findings, skipped } = await diff(base, snapshotOf(changed, base), { cache, config });
  const outcomes = new Map();
  const note = (kind, place, more) =>
    outcomes.set(`${kind} ${place}`, { ...outcomes.get(`${kind} ${place}`), kind, place, ...more });
  for (const { kind, place, level, reachedFrom } of sites) {
    if (reachedFrom.some((type) => grown.includes(type)))
      note(kind, place, { wanted: place in BY_REACH ? BY_REACH[place] : level });
  }
  for (const { path, line, level, site } of findings) note(site?.kind ?? "switch", `${path}:${line}`, { found: level });
  for (const { path, line, reason } of skipped) note("skipped", `${path}:${line}`, { found: reason });
  return [...outcomes.values()];
}

function figuresOf(outcomes) {
  const number = (holds) => outcomes.filter(holds).length;
  const both = number(({ wanted, found }) => wanted && found);
  const share = (whole) => Math.floor((1000 * both) / whole) / 1000;
  const [affected, reported] = [number(({ wanted }) => wanted), number(({ found }) => found)];
  return {
    ...{ affected, reported, recall: share(affected), precision: share(reported) },
    "right level": number(({ wanted, found }) => wanted && wanted === found),
    "false alarms": number(({ wanted, found }) => (found === "error" || found === "warning") && found !== wanted),
  };
}

/** Some files, laid over another snapshot. */
function snapshotOf(texts, under) {
  const ids = [...texts].map(([path, text]) => [path, createHash("sha1").update(text).digest("hex")]);
  return {
    id: under ? "head" : "base",
    files: new Map([...(under?.files ?? []), ...ids]),
    async *read(paths) {
      for (const path of paths) yield { path, bytes: Buffer.from(texts.get(path) ?? sources.get(path)) };
    },
  };
}
