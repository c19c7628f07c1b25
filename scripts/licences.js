import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)/i;

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/**
 * The licences and notices of the packages that some files belong to. Their dependencies count too, since a package may
 * ship with those bundled in.
 */
export function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  for (const folder of folders) {
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) folders.add(findPackage(name, folder));
  }
  const sections = [...new Set([...folders].map(sectionOf))].sort();
  return `${["The bundle holds code of these packages.", ...sections].join(`\n\n${"-".repeat(80)}\n`)}\n`;
}

function findPackage(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  if (dirname(from) === from) throw new Error(`${name} is not installed. Run \`npm ci\`.`);
  return findPackage(name, dirname(from));
}

function sectionOf(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const files = readdirSync(folder).filter((file) => LEGAL_FILE.test(file));
  const texts = files.sort().map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0 && !license) throw new Error(`${name} has no licence, so it cannot be bundled.`);
  const credit = author ? `By ${author.name ?? author}. ` : "";
  const standard = `${credit}The package has no licence file. See https://spdx.org/licenses/${license}.html`;
  return [`${name} ${version} (${license ?? "see below"})`, ...(texts.length > 0 ? texts : [standard])].join("\n\n");
}
