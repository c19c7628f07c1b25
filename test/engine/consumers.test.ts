import { describe, expect, test } from "@jest/globals";
import { defaultConfig } from "../../src/analysis/contract/config.js";
import { verdictOf } from "../../src/analysis/contract/verdict.js";
import { changesPublicType, diff, impact } from "../../src/analysis/index.js";
import { parseCase } from "./case-files.js";
import { snapshotOf } from "./snapshots.js";

const MAIN = "src/main/java";

const PALLET = `
== ${MAIN}/shop/Parcel.java
package shop;
public sealed interface Parcel {
  record Letter() implements Parcel {}
  record Box(int kilos) implements Parcel {}
+  record Pallet() implements Parcel {}
}`;

const HUGE = `
== ${MAIN}/shop/Size.java
package shop;
-public enum Size { TINY, SMALL, MEDIUM, LARGE }
+public enum Size { TINY, SMALL, MEDIUM, LARGE, HUGE }`;

/** A class whose switch is on line 3. */
const switching = (name, last = "") => `package billing;
import shop.Parcel;
class ${name} { int of(Parcel p) { return switch (p) {
  case Parcel.Letter l -> 1; case Parcel.Box(int kilos) -> 2; ${last} }; } }`;

const INVOICE = `${MAIN}/billing/Invoice.java`;
const invoice = { [INVOICE]: switching("Invoice") };
const billing = (files) => ({ repository: "billing", snapshot: snapshotOf(files, "tip") });
const trees = (change) => {
  const { base, head } = parseCase(change);
  return [snapshotOf(base, "base"), snapshotOf(head, "head")];
};

/** Judged with the shortcuts and without, which must agree. */
async function upgrade(change, files, config = {}) {
  const options = { consumers: [billing(files)], config: { ...defaultConfig, ...config } };
  const result = await diff(...trees(change), options);
  expect((await diff(...trees(change), { ...options, shortcuts: false })).consumers).toEqual(result.consumers);
  return result;
}

async function found(...parameters) {
  const [{ findings, notes }] = (await upgrade(...parameters)).consumers;
  return [...findings.map((it) => `${it.path.split("/").at(-1)} ${it.rule} ${it.levelAtHome}`), ...notes];
}

test("a finding in a consumer is a notice with its own path, and gates under no config", async () => {
  const files = { ...invoice, [`${MAIN}/billing/Tax.java`]: switching("Tax", "default -> 0;") };
  const { consumers, ...own } = await upgrade(PALLET, files);
  expect(consumers).toMatchObject([{ repository: "billing", head: "tip", notes: [] }]);
  const common = { repository: "billing", level: "notice", likely: true, line: 3, causes: own.changes };
  expect(consumers[0].findings).toMatchObject([
    {
      ...common,
      path: INVOICE,
      rule: "missing-case",
      levelAtHome: "error",
      message: expect.stringContaining("MatchException"),
    },
    { ...common, path: `${MAIN}/billing/Tax.java`, rule: "swallowed-case", levelAtHome: "warning" },
  ]);
  expect(consumers[0].findings.filter(({ fix }) => fix)).toEqual([]);
  expect(own).toEqual(await diff(...trees(PALLET)));
  expect(verdictOf({ ...own, consumers }, { ...defaultConfig, failOn: "notice" })).toBe("pass");
});

test.each([
  ["removed", "-  record Box(int kilos) implements Parcel {}", "is no longer a variant"],
  [
    "renamed",
    "-  record Box(int kilos) implements Parcel {}\n+  record Crate(int kilos) implements Parcel {}",
    "Crate",
  ],
  [
    "changed",
    "-  record Box(int kilos) implements Parcel {}\n+  record Box(int kilos, int cm) implements Parcel {}",
    "2",
  ],
])("a variant that is %s leaves a stale case", async (_, edit, words) => {
  const { consumers, changes } = await upgrade(PALLET.replace(/ {2}record Box.*\n.*/, edit), invoice);
  expect(consumers[0].findings).toMatchObject([
    { rule: "stale-case", line: 4, message: expect.stringContaining(words), causes: changes },
  ]);
  expect(JSON.stringify(consumers)).not.toMatch(/\.library|\.consumer|src~/);
});

test("a record outside any hierarchy is a change once a consumer takes it apart", async () => {
  const change = `${PALLET.replace(/\+.*\n/, "")}
== ${MAIN}/shop/Order.java
package shop;
-public record Order(Parcel parcel) {}
+public record Order(Parcel parcel, int count) {}`;
  const source = `package billing;
import shop.*;
class A { int of(Order o) { return switch (o) { case Order(Parcel.Letter l) -> 1; case Order(Parcel.Box b) -> 2; }; } }`;
  const { changes, consumers } = await upgrade(change, { "billing/A.java": source });
  expect(changes).toMatchObject([{ kind: "record-changed", path: `${MAIN}/shop/Order.java` }]);
  expect(consumers[0].findings).toMatchObject([{ rule: "stale-case" }]);
});

const pom = (artifact, ...dependencies) => `<project><groupId>acme</groupId><artifactId>${artifact}</artifactId>
<version>2.0-SNAPSHOT</version><dependencies>${dependencies.join("")}</dependencies></project>`;
const on = (group, artifact, version) =>
  `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
const gradle = "plugins { id 'java' }\ndependencies { implementation 'acme:shop:1.0' }";

test.each([
  ["Maven", `== pom.xml\n${pom("shop")}`, { "pom.xml": pom("billing", on("acme", "shop", "1.0")) }],
  ["Gradle", "== build.gradle\nplugins { id 'java' }", { "settings.gradle": "", "build.gradle": gradle }],
])("a %s build that pins a release still hears of the next one", async (_, build, files) => {
  expect(await found(`${PALLET}\n${build}`, { ...invoice, ...files })).toEqual(["Invoice.java missing-case error"]);
});

describe("a consumer's own copy of the type is its own", () => {
  const copy = parseCase(PALLET).base[`${MAIN}/shop/Parcel.java`];
  const source = invoice[INVOICE];
  const NOTE = `\`billing\` has its own \`model/${MAIN}/shop/Parcel.java\`. Its other modules are taken to use that copy too.`;

  test.each([
    ["at the very same path", { ...invoice, [`${MAIN}/shop/Parcel.java`]: copy }],
    ["in a layout of its own", { "app/billing/Invoice.java": source, "vendored/shop/Parcel.java": copy }],
    ["in another module", { [`app/${INVOICE}`]: source, [`model/${MAIN}/shop/Parcel.java`]: copy }, [NOTE]],
    [
      "in a module that it depends on",
      {
        [`app/${INVOICE}`]: source,
        "app/pom.xml": pom("app", on("acme", "model", "2.0-SNAPSHOT")),
        [`model/${MAIN}/shop/Parcel.java`]: copy,
        "model/pom.xml": pom("model"),
      },
      [NOTE],
    ],
    [
      "in another package",
      { [INVOICE]: source.replace("import shop.Parcel;", ""), "billing/Parcel.java": copy.replace("shop", "billing") },
    ],
  ])("%s", async (_, files, notes = []) => {
    expect(await found(PALLET, files)).toEqual(notes);
    expect(await found(PALLET.replace(`${MAIN}/`, ""), files)).toEqual(notes);
    for (const name of ["Parcel", "Parcel.Pallet"]) {
      expect((await impact(trees(PALLET)[1], name, { consumers: [billing(files)] })).consumers[0].notes).toEqual(notes);
    }
  });

  test("but one in its tests is not its main code's", async () => {
    const files = { ...invoice, "src/test/java/shop/Parcel.java": copy };
    expect(await found(PALLET, files)).toEqual(["Invoice.java missing-case error"]);
  });
});

describe("only Java whose names resolve to the type counts", () => {
  const inClass = (member) => ({
    "billing/A.java": `package billing;\nimport shop.*;\nimport java.util.*;\nclass A {\n${member}\n}`,
  });
  const cases = "case TINY -> 1; case SMALL -> 2; case MEDIUM -> 3; case LARGE -> 4; default -> 0;";

  test("a switch and a map do", async () => {
    const files = inClass(`int of(Size size) { return switch (size) { ${cases} }; }
      static final Map<Size, Integer> RATES = Map.of(Size.TINY, 1, Size.SMALL, 2, Size.MEDIUM, 3, Size.LARGE, 4);`);
    expect(await found(HUGE, files)).toEqual(["A.java swallowed-case warning", "A.java unlisted-variant notice"]);
  });

  test.each([
    ["another language", { "web/size.ts": 'export type Size = "TINY" | "SMALL" | "MEDIUM" | "LARGE";', ...invoice }],
    ["strings", inClass('static final List<String> SIZES = List.of("TINY", "SMALL", "MEDIUM", "LARGE");')],
    ["an enum with the same words", inClass("enum Size { TINY, SMALL, MEDIUM, LARGE }")],
    ["a switch over a type from a jar", inClass(`int of(jar.Shirt it) { return switch (it.size()) { ${cases} }; }`)],
  ])("%s does not", async (_, files) => {
    expect(await found(HUGE, files)).toEqual([]);
  });
});

test("the library's rules and types apply, its globs do not, and the consumer's comments do", async () => {
  expect(await found(PALLET, invoice, { include: ["core/**"], exclude: ["**/billing/**"] })).toHaveLength(1);
  expect(await found(PALLET, invoice, { ignoreTypes: ["shop.*"] })).toEqual([]);
  expect(await found(PALLET, invoice, { rules: { "missing-case": "off" } })).toEqual([]);
  expect(await found(PALLET, { [INVOICE]: switching("Invoice", "\n// sealwatch-ignore\ndefault -> 0;") })).toEqual([]);
});

test("consumers do not see one another, and the same file has a fingerprint in each", async () => {
  const copy = { [`${MAIN}/shop/Parcel.java`]: parseCase(PALLET).base[`${MAIN}/shop/Parcel.java`] };
  const named = Object.entries({ fork: copy, a: invoice, b: invoice });
  const consumers = named.map(([repository, files]) => ({ repository, snapshot: snapshotOf(files) }));
  const findings = (await diff(...trees(PALLET), { consumers })).consumers.flatMap((it) => it.findings);
  expect(findings.map(({ repository }) => repository)).toEqual(["a", "b"]);
  expect(findings[0].fingerprint).not.toBe(findings[1].fingerprint);
});

test("a consumer that cannot be read or parsed gives a note, and the others go on", async () => {
  const consumers = [
    { repository: "gone", snapshot: () => Promise.reject(new Error("The disk is away.")) },
    billing({ ...invoice, "billing/Tax.java": switching("Tax", "default -> -> 0;") }),
    { repository: "web", snapshot: snapshotOf({ "index.html": "" }) },
  ];
  const result = await diff(...trees(PALLET), { consumers });
  expect(result).toMatchObject({ complete: true, skipped: [] });
  expect(result.consumers).toMatchObject([
    { head: null, notes: ["The consumer `gone` was not read. The disk is away."] },
    { findings: [{ path: INVOICE }], notes: [expect.stringMatching(/^In `billing`, .* `billing\/Tax.java:4`\. /)] },
    { notes: ["`web` has no Java file."] },
  ]);
});

test("a search for lists that was cut short does not pass for one that found nothing", async () => {
  const kept = new Map();
  const cache = { get: (key) => kept.get(key), set: (key, value) => void kept.set(key, value) };
  const consumer = billing({ "A.java": "class A { shop.Size[] all = { shop.Size.TINY, shop.Size.SMALL }; }" });
  const config = { ...defaultConfig, rules: { "unlisted-variant": "off" } };
  await diff(...trees(HUGE), { consumers: [consumer], cache, config });
  consumer.snapshot.read = () => {
    throw new Error("The disk is away.");
  };
  const { consumers } = await diff(...trees(HUGE), { consumers: [consumer], cache });
  expect(consumers[0].notes).toEqual([expect.stringMatching(/^In `billing`: Some files could not be read/)]);
});

test("more than 20 are refused", async () => {
  const consumers = Array(21).fill(billing(invoice));
  await expect(diff(...trees(PALLET), { consumers })).rejects.toThrow("There are 21 consumers, and the limit is 20.");
});

test("no file of a consumer is read when no hierarchy changes", async () => {
  const consumer = billing(invoice);
  await diff(...trees(PALLET.replace(/\+.*/, "+  // A remark.")), { consumers: [consumer] });
  expect([...consumer.snapshot.reads]).toEqual([]);
});

test.each([
  ["a public type", PALLET, true],
  ["a public enum", HUGE, true],
  ["a type of the package", PALLET.replace("public ", ""), false],
  ["a type of the tests", PALLET.replace("src/main", "src/test"), false],
  [
    "an enum in an interface",
    "== A.java\n-public interface A { enum E { X } }\n+public interface A { enum E { X, Y } }",
    true,
  ],
  [
    "an enum in a hidden class",
    "== A.java\n-class A { public enum E { X } }\n+class A { public enum E { X, Y } }",
    false,
  ],
  [
    "a hidden branch of a public type",
    `== A.java
public sealed interface A permits B {}
sealed interface B extends A {}
record C() implements B {}
+record D() implements B {}`,
    true,
  ],
  [
    "a seal that is opened",
    "== A.java\n-public sealed interface A { record B() implements A {} }\n+public interface A { record B() implements A {} }",
    true,
  ],
  [
    "a sealed class that is no longer abstract",
    "== A.java\n-public abstract sealed class A {}\n+public sealed class A {}\nfinal class B extends A {}",
    true,
  ],
  ["a public record that is no variant", "== A.java\n-public record A(int x) {}\n+public record A(long x) {}", true],
  ["a record of the package", "== A.java\n-record A(int x) {}\n+record A(long x) {}", false],
  ["the name of a record's component", "== A.java\n-public record A(int x) {}\n+public record A(int y) {}", false],
  [
    "a public record under a hidden type",
    "== A.java\nsealed interface B {}\n-public record A(int x) implements B {}\n+public record A() implements B {}",
    true,
  ],
])("a change to %s is public or not", async (_, change, isPublic) => {
  expect(await changesPublicType(...trees(change), {})).toBe(isPublic);
  expect(await changesPublicType(...trees(change), { config: { ...defaultConfig, ignoreTypes: ["**"] } })).toBe(false);
});

describe("impact", () => {
  const consumers = [billing(invoice)];

  test("foretells what the next variant reaches", async () => {
    const { consumers: forecasts, ...own } = await impact(trees(PALLET)[0], "Parcel", { consumers });
    expect(own).toEqual(await impact(trees(PALLET)[0], "Parcel"));
    expect(forecasts).toMatchObject([
      { repository: "billing", sites: [{ path: INVOICE, line: 3, finding: { level: "error" } }], lists: [], notes: [] },
    ]);
  });

  test("lists what still lacks a variant or a constant", async () => {
    const pallet = await impact(trees(PALLET)[1], "Parcel.Pallet", { consumers });
    expect(pallet.consumers[0].findings).toMatchObject([{ path: INVOICE, level: "notice", levelAtHome: "error" }]);
    const source =
      "class A { int of(shop.Size s) { return switch (s) { case TINY, SMALL -> 1; case MEDIUM, LARGE -> 2; }; } }";
    const huge = await impact(trees(HUGE)[1], "HUGE", { consumers: [billing({ "A.java": source })] });
    expect(huge.consumers[0].findings).toMatchObject([{ path: "A.java", missing: ["HUGE"] }]);
  });

  test("takes the name for the library's type, though the consumer has a namesake", async () => {
    const namesake = { "billing/old/Parcel.java": "package billing.old; enum Parcel { A, B }", ...invoice };
    const answer = await impact(trees(PALLET)[0], "Parcel", { consumers: [billing(namesake)] });
    expect(answer.consumers[0].sites).toHaveLength(1);
  });
});
