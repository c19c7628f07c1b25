import { expect, test } from "@jest/globals";
import { externalIdOf } from "../../src/github/check/subject.js";
import { digest, mark, readMarker } from "../../src/github/marker.js";
import { findingKey } from "../../src/github/review/notes.js";
import { findingWith } from "./findings.js";

// These stand in comments and check runs that outlive a release, so they are pinned.
test("markers, keys and external ids keep their form", () => {
  expect(mark("comment", { key: "1f", state: "addressed" }, "Text")).toBe(
    "<!-- sealwatch:v1 comment key=1f state=addressed -->\nText",
  );
  expect(digest(["type", "shop.Parcel"])).toBe("dd0e01ab97c23af1");
  expect(findingKey(findingWith("0123abcd"))).toBe("f4a4ccfabeb901e1");
  expect(externalIdOf({ kind: "pull-request", number: 7 })).toBe("7");
  expect(externalIdOf({ kind: "merge-group", baseSha: "a1", headSha: "b2", headRef: "q" })).toBe("merge-group:a1:q");
});

test("a value cannot end its marker", () => {
  const fields = { acceptedBy: "a --> b=c&d" };
  expect(readMarker("check", mark("check", fields, "Text"))).toEqual({ fields, body: "Text" });
});

test.each([
  ["below the first line", "> quoted\n<!-- sealwatch:v1 comment key=1f -->\n"],
  ["of another version", "<!-- sealwatch:v2 comment key=1f -->\n"],
  ["of another kind", "<!-- sealwatch:v1 review key=1f -->\n"],
])("a marker %s does not count", (_, body) => {
  expect(readMarker("comment", body)).toBeUndefined();
});
