/** Replays real commits through the built library, and compares what it shows with the labels. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { findClone, keepingIn, openClone } from "./clone.js";
import { MEASURES } from "./measures.js";

const USAGE = `Usage: npm run worth -- CLONES [MEASURE…] [--project NAME] [--list] [--keep FOLDER]
The measures are ${Object.keys(MEASURES).join(", ")}.`;

function projectsOf({ folder, takes = () => true }, only) {
  const labels = new URL(`labels/${folder}/`, import.meta.url);
  return readdirSync(labels)
    .map((file) => JSON.parse(readFileSync(new URL(file, labels), "utf8")))
    .filter((project) => takes(project) && (!only || only.includes(basename(project.repo))));
}

async function take(name, clones, { project: only, list, keep }, scratch) {
  const measure = MEASURES[name];
  const report = (title, kinds) =>
    console.log(`${title}: ${measure.sentence((kind) => kinds.filter((it) => it === kind).length)}`);
  const counted = [];
  for (const project of projectsOf(measure, only)) {
    const { repo } = project;
    const folder = findClone(clones, repo);
    if (!folder) {
      console.log(`${repo}: left out, as ${clones} has no clone named ${basename(repo)}`);
      continue;
    }
    const clone = await openClone(folder, join(scratch, repo));
    const kinds = [];
    for await (const event of measure.events(project, keep ? keepingIn(join(keep, basename(repo)), clone) : clone)) {
      kinds.push(event.kind);
      if (list && event.remark) console.log(`  ${event.kind}: ${event.remark}`);
    }
    report(repo, kinds);
    counted.push(kinds);
  }
  if (counted.length === 0) throw new Error(`No project of \`${name}\` has a clone in ${clones}.`);
  report(`${name}, over ${counted.length} of ${projectsOf(measure).length} projects`, counted.flat());
}

const scratch = mkdtempSync(join(tmpdir(), "sealwatch-worth-"));
try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { project: { type: "string", multiple: true }, list: { type: "boolean" }, keep: { type: "string" } },
  });
  const [clones, ...names] = positionals;
  if (!clones || !names.every((name) => Object.hasOwn(MEASURES, name))) throw new Error(USAGE);
  for (const name of names.length > 0 ? names : ["judged", "history"]) await take(name, clones, values, scratch);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
