import { expect, test } from "@jest/globals";
import { diffCase } from "./trees.js";

const CHANGE = `
== api/Parcel.java
package api;
public sealed interface Parcel {
  record Letter() implements Parcel {}
  record Box() implements Parcel {}
+  record Pallet() implements Parcel {}
}
== api/Size.java
package api;
-public enum Size { S }
+public enum Size { S, L }
== app/Switch.java
package app;
class Switch { int of(api.Parcel p) { return switch (p) { case api.Parcel.Box b -> 1; case api.Parcel.Letter l -> 2; }; } }
== app/Chain.java
package app;
class Chain { int of(api.Parcel p) { if (p instanceof api.Parcel.Box) return 1; if (p instanceof api.Parcel.Letter) return 2; return 0; } }
== .old/Enum.java
package old;
class Enum { void of(api.Size size) { switch (size) { case S -> {} } } }`;

test.each([
  [{}, ["app/Switch.java", ".old/Enum.java", "app/Chain.java"]],
  [{ include: ["app/**"] }, ["app/Switch.java", "app/Chain.java"]],
  [{ exclude: ["api/**", "**/Enum.java"] }, ["app/Switch.java", "app/Chain.java"]],
  [{ exclude: ["app/**", "!app/Chain.java"] }, [".old/Enum.java", "app/Chain.java"]],
  [{ include: ["!app/**"] }, [".old/Enum.java"]],
  [{ ignoreTypes: ["api.*", "!api.Size"] }, [".old/Enum.java"]],
  [{ ignoreTypes: ["api.P*"] }, [".old/Enum.java"]],
  [{ ignoreTypes: ["*.Size"] }, ["app/Switch.java", "app/Chain.java"]],
  [{ rules: { "swallowed-case": "off" } }, ["app/Switch.java"]],
  [{ rules: { "missing-case": "off" } }, [".old/Enum.java", "app/Chain.java"]],
  [{ enums: false }, ["app/Switch.java", "app/Chain.java"]],
  [{ chains: false }, ["app/Switch.java", ".old/Enum.java"]],
])("with %j, reports on %j", async (config, paths) => {
  const { findings } = await diffCase(CHANGE, config);
  expect(findings.map(({ path }) => path).sort()).toEqual(paths.toSorted());
});

test("a declaration outside `include` that no longer parses leaves its sites skipped, not passed", async () => {
  const { skipped } = await diffCase(CHANGE.replace("Pallet()", "Pallet("), { include: ["app/Switch.java"] });
  expect(skipped).toMatchObject([
    { path: "app/Switch.java", line: 2, reason: expect.stringContaining("api/Parcel.java") },
  ]);
});
