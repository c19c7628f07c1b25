import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { pullRequestEvent } from "../../stand-in/index.js";
import { PARCEL, shop } from "../../stand-in/sample.js";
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

/** The check of a pull request that adds a variant, in a repository that also has `source`. */
async function checkWith(source: string) {
  const pull = scene.openPull({ ...shop, [ODD]: source });
  await app.send(pullRequestEvent(pull));
  expect(pull.check.conclusion).toBe("failure");
  return pull.check;
}

test("a file with deep nesting is skipped, by name and with the cause", async () => {
  const { annotations } = await checkWith(`package shop;
    class Odd { int f(Parcel p) { return switch (p) {
      case Parcel.Letter letter -> ${"(".repeat(20_000)}0${")".repeat(20_000)};
      default -> 1;
    }; } }`);
  expect(annotations.filter(({ title }) => title === "skipped")).toMatchObject([
    { path: ODD, message: expect.stringMatching(/nest/) },
  ]);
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

test("and the service is none the worse", async () => {
  const pull = scene.openPull();
  await app.send(pullRequestEvent(pull));
  await expectReviewedOnce(pull);
});
