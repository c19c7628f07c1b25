/** A consumer is compiled against one version of a library, and run against later ones. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { diff } from "../../src/analysis/index.js";
import { snapshotOf } from "../engine/snapshots.js";
import { removeTemporaryFolders, repositoryAt, temporaryFolder } from "../support/repository.js";
import { jdk, startCompiler } from "./compiler.js";

const LIBRARY = {
  Parcel: "public sealed interface Parcel permits Letter, Freight, Express {}",
  Letter: "public record Letter(int grams) implements Parcel {}",
  Freight:
    "public sealed interface Freight extends Parcel { record Box(Size size, int kilos) implements Freight {} record Drum() implements Freight {} }",
  Express: "public enum Express implements Parcel { NOON, NIGHT }",
  Size: "public enum Size { SMALL, LARGE }",
  Order:
    "public record Order(Parcel parcel, Size size) { public <T extends Parcel> java.util.List<T> all(T it) { return java.util.List.of(it); } }",
  Payment:
    "public abstract sealed class Payment { public static final class Cash extends Payment {} public static final class Card extends Payment {} }",
};

/** Each has its edits, as `[type, old text, new text]`. */
const UPGRADES = {
  "a variant": [["Parcel", "Express {}", "Express, Parcel.Tube { record Tube() implements Parcel {} }"]],
  "a variant of a branch": [["Freight", "record Drum", "record Pallet() implements Freight {} record Drum"]],
  "a variant that is not public": [
    ["Parcel", "Express {}", "Express, Secret {} final class Secret implements Parcel {}"],
  ],
  "a constant of a branch": [["Express", "NIGHT", "NIGHT, SUNDAY"]],
  "a constant of a component": [["Size", "SMALL", "TINY, SMALL"]],
  "a sealed class that can be instantiated": [["Payment", "abstract ", ""]],
  "a record without a component": [["Freight", "Size size, int kilos", "Size size"]],
  "a renamed constant": [["Size", "LARGE", "BIG"]],
};

const ALL = "case Letter l -> 1; case Freight.Box b -> 2; case Freight.Drum d -> 3; case Express e -> 4;";
const SITES = {
  leaves: `Parcel it) { return switch (it) { ${ALL} };`,
  branches: "Parcel it) { return switch (it) { case Letter l -> 1; case Freight f -> 2; case Express e -> 3; };",
  constants: `Parcel it) { return switch (it) { ${ALL.replace("Express e", "Express.NOON, Express.NIGHT")} };`,
  guarded: `Parcel it) { return switch (it) { case Parcel p when p instanceof Letter -> 0; ${ALL} };`,
  statement: "Freight it) { switch (it) { case Freight.Box b: return 1; case Freight.Drum d: return 2; }",
  accessor: `Order it) { return switch (it.parcel()) { ${ALL} };`,
  lambda: `Order it) { return it.all(it.parcel()).stream().mapToInt(p -> switch (p) { ${ALL} }).sum();`,
  nested:
    "Order it) { return switch (it) { case Order(Letter l, var s) -> 1; case Order(Freight f, var s) -> 2; case Order(Express e, var s) -> 3; };",
  components:
    "Freight it) { return switch (it) { case Freight.Box(var size, int kilos) -> kilos; case Freight.Drum() -> 2; };",
  expression: "Size it) { return switch (it) { case SMALL -> 1; case LARGE -> 2; };",
  nullable:
    "Size it) { switch (it) { case null, default -> {} } switch (it) { case null -> {} case SMALL, LARGE -> {} } return 0;",
  classes: "Payment it) { return switch (it) { case Payment.Cash c -> 1; case Payment.Card c -> 2; };",
  // None of these can throw.
  classic: "Express it) { switch (it) { case NOON: return 1; case NIGHT: return 2; } return 0;",
  withDefault: `Parcel it) { return switch (it) { ${ALL} default -> 0; };`,
  total: "Parcel it) { return switch (it) { case Letter l -> 1; case Parcel other -> 0; };",
};

const FIRST_LINE = 3;
const methods = Object.entries(SITES).map(([name, rest]) => `public static int ${name}(${rest} }`);
const consumer = {
  "src/main/java/billing/Sites.java": `package billing; import shop.*;\npublic class Sites {\n${methods.join("\n")}\n}`,
};

function library(edits = []) {
  const types = { ...LIBRARY };
  for (const [type, old, current] of edits) types[type] = types[type].replace(old, current);
  return Object.fromEntries(
    Object.entries(types).map(([name, text]) => [`src/main/java/shop/${name}.java`, `package shop;\n${text}`]),
  );
}

const folderOf = (upgrade) => upgrade.replaceAll(" ", "-");
const methodAt = ({ line }) => Object.keys(SITES)[line - FIRST_LINE];
const distinct = (names) => [...new Set(names)].sort();

const compiler = startCompiler();
let thrown;

beforeAll(() => {
  const root = temporaryFolder();
  const versions = Object.entries(UPGRADES).map(([name, edits]) => [folderOf(name), library(edits)]);
  for (const [folder, files] of [["base", library()], ["consumer", consumer], ...versions]) {
    repositoryAt(`${root}/${folder}`).write(files);
  }
  const program = fileURLToPath(new URL("Upgrade.java", import.meta.url));
  const flags = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];
  const output = execFileSync(jdk.java, [...flags, program, root, ...versions.map(([folder]) => folder)]);
  thrown = String(output)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(" "));
}, 300_000);
afterAll(compiler.stop);
afterAll(removeTemporaryFolders);

test("against the version that it was compiled with, the consumer throws nothing", () => {
  expect(thrown.filter(([version]) => version === "base")).toEqual([]);
});

describe.each(Object.keys(UPGRADES))("after an upgrade that brings %s", (upgrade) => {
  const head = library(UPGRADES[upgrade]);
  let foretold;
  beforeAll(async () => {
    const consumers = [{ repository: "billing", snapshot: snapshotOf(consumer) }];
    const [{ findings, notes }] = (await diff(snapshotOf(library()), snapshotOf(head), { consumers })).consumers;
    expect(notes).toEqual([]);
    foretold = distinct(findings.filter(({ levelAtHome }) => levelAtHome === "error").map(methodAt));
  });

  test("each MatchException was foretold, and each that was foretold is thrown", () => {
    const own = thrown.filter(([version, , name]) => version === folderOf(upgrade) && name === "MatchException");
    expect(foretold).not.toEqual([]);
    expect(distinct(own.map(([, method]) => method))).toEqual(foretold);
  });

  test("javac rejects the same sites", async () => {
    expect(distinct((await compiler.errorsIn({ ...head, ...consumer }, 21)).map(methodAt))).toEqual(foretold);
  });
});
