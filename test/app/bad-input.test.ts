import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { pack } from "tar-stream";
import { pullRequestEvent } from "../stand-in/index.js";
import { PARCEL, shop } from "../stand-in/sample.js";
import { expectReviewedOnce, openScene, type Scene } from "./support/scene.js";

let scene: Scene;
let app: Awaited<ReturnType<Scene["start"]>>;

beforeAll(async () => {
  scene = await openScene();
  app = await scene.start();
});
afterAll(() => scene.close());

const ODD = "src/main/java/shop/Odd.java";
const times = (count: number, text: (n: number) => string, separator = "") =>
  Array.from({ length: count }, (_, n) => text(n)).join(separator);
const site = (result: string) =>
  `switch (p) { case Parcel.Letter l -> ${result}; case Parcel.Tube t -> 1; case Parcel.Box b -> 2; }`;
const method = (body: string) => `package shop;\nclass Odd { int f(Parcel p) { ${body} } }\n`;

/** The check of a pull request that adds a variant, in a repository that also has `source`. */
async function checkWith(source: string) {
  const pull = scene.openPull({ ...shop, [ODD]: source });
  await app.send(pullRequestEvent(pull));
  expect(pull.check.conclusion).toBe("failure");
  return pull.check;
}

const skippedIn = (check) => check.annotations.filter(({ title }) => title === "skipped");

test.each([
  ["deep nesting", method(`return ${site(`${"(".repeat(20_000)}0${")".repeat(20_000)}`)};`), /nest/],
  ["more than the limit for one file", method(`return ${site("0")};`) + " ".repeat(17 * 2 ** 20), /16 MB/],
])("a file with %s is skipped, by name and with the cause", async (_, source, cause) => {
  expect(skippedIn(await checkWith(source))).toMatchObject([{ path: ODD, message: expect.stringMatching(cause) }]);
});

test("an explosion of record patterns is judged or skipped, and never passed over", async () => {
  const width = 40;
  const label = (n: number, variant: string) =>
    `case Load(${times(width, (at) => (at === n || at === (n * 7 + 3) % width ? `Parcel.${variant} p${at}` : `var p${at}`), ", ")}) -> 0;\n`;
  const check = await checkWith(`package shop;
    record Load(${times(width, (n) => `Parcel p${n}`, ", ")}) {}
    class Odd { int f(Load load) { return switch (load) {
      ${["Letter", "Tube", "Box"].map((variant) => times(width, (n) => label(n, variant))).join("")}
      ${["Letter", "Tube", "Box"].map((variant) => `case Load(${times(width - 1, (n) => `var p${n}, `)}Parcel.${variant} last) -> 1;\n`).join("")}
    }; } }`);
  expect(check.annotations.map(({ path }) => path)).toContain(ODD);
});

test("cyclic inheritance ends in a verdict", async () => {
  const cycle = "sealed interface A extends Parcel, B permits B {}\nsealed interface B extends A permits A {}\n";
  const pull = scene.github.addRepository({ files: shop }).openPull({
    files: { [PARCEL]: shop[PARCEL].replace(/}\n$/, `${cycle}record Pallet() implements Parcel {}\n}\n`) },
  });
  await app.send(pullRequestEvent(pull));
  expect(pull.check.conclusion).toBe("failure");
  expect(pull.check.output.title).not.toMatch(/Could not finish/);
});

test("a tarball that would unpack huge is refused at its header, naming the file and the limit", async () => {
  const archive = pack();
  archive.entry({ name: "root/zeros.bin", size: 5 * 2 ** 30 }, () => {});
  const [header] = await once(archive, "data");
  const body = gzipSync(Buffer.concat([header, Buffer.alloc(16 * 2 ** 20)]));
  scene.github.fault(/^GET \/codeload\//, { status: 200, body });
  const many = Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`C${n}.java`, `class C${n} {}`]));
  const pull = scene.openPull({ ...shop, ...many });
  await app.send(pullRequestEvent(pull));
  expect(pull.check).toMatchObject({
    conclusion: "failure",
    output: { title: expect.stringMatching(/MB at zeros.bin/) },
  });
});

test("and the service is none the worse", async () => {
  const pull = scene.openPull();
  await app.send(pullRequestEvent(pull));
  await expectReviewedOnce(pull);
});
