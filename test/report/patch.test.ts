import { afterAll, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { renderPatch } from "../../src/report/patch.js";
import { makeRepository, removeTemporaryFolders } from "../support/repository.js";

afterAll(removeTemporaryFolders);

test("git applies it to any name, encoding and line end", () => {
  const encoders = {
    "a b/Plain.java": (text) => Buffer.from(text),
    'Café "\n.java': (text) => Buffer.from(text, "latin1"),
    "Crlf.java": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
    "Cr.java": (text) => Buffer.from(text.replaceAll("\n", "\r")),
    "Utf16.java": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  };
  const files = Object.entries(encoders).map(([path, encode]) => ({
    path,
    before: encode("// é\nclass A {\n}"),
    after: encode("// é\nclass A {\n  int à;\n}"),
  }));
  const repository = makeRepository(Object.fromEntries(files.map(({ path, before }) => [path, before])));
  repository.write({ patch: Buffer.concat(files.map(({ path, before, after }) => renderPatch(path, before, after))) });
  repository.git("apply", "patch");
  for (const { path, after } of files) expect(readFileSync(join(repository.path, path))).toEqual(after);
});
