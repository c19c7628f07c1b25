import { expect, test } from "@jest/globals";
import { gistsOf } from "../../src/syntax/outline/gists.js";

const { named, naming } = gistsOf(`
  enum Kind {
    BOX(1) { int cents() { return base; } }, TUBE;
    static final Set<Kind> BULKY = EnumSet.of(BOX); // base
    int base;
    static { check(BULKY); }
    int cents() { /* base */ return "base".length(); }
    void require(Kind kind) { if (kind == BOX || kind == BOX) throw new Error(); }
    interface Priced { int cents(); }
  }`);

test("the members of one name are told apart by their owners", () => {
  expect(named("cents")).toMatchObject([
    { owner: "Kind", isAbstract: false, returns: undefined },
    { owner: "BOX", isAbstract: false, returns: "base" },
    { owner: "Priced", isAbstract: true },
  ]);
  expect(named("base")).toMatchObject([{ isField: true }]);
  expect(named("BOX")).toEqual([]);
});

test("a name is found in code alone, and each member once", () => {
  expect(naming("base").map(({ owner }) => owner)).toEqual(["BOX"]);
  expect(naming("BOX").map(({ name }) => name)).toEqual(["BULKY", "require"]);
  expect(naming("BULKY")).toMatchObject([{ name: "", throws: "sometimes" }]);
});

test("a member that is read by itself keeps its parameters and its guards", () => {
  const [{ parameters, surelyRejected }] = named("require");
  expect(parameters).toEqual(["kind"]);
  expect(surelyRejected.has("BOX")).toBe(true);
});
