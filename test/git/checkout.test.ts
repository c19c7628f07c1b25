import { afterAll, expect, test } from "@jest/globals";
import { addPallet, sealwatch, shop, shopFiles, switching } from "../cli/sealwatch.js";
import { cloneRepository, makeRepository, removeTemporaryFolders } from "../support/repository.js";

afterAll(removeTemporaryFolders);

const withCrlf = (text) => text.replaceAll("\n", "\r\n");
const PALLET = 'case Parcel.Pallet pallet -> throw new UnsupportedOperationException("Pallet");';

test.each([
  ["core.autocrlf", {}, ["--config", "core.autocrlf=true"], withCrlf],
  ["the attribute eol", { ".gitattributes": "*.java text eol=crlf" }, [], withCrlf],
  ["the attribute ident", { ".gitattributes": "*.java ident" }, [], (text) => text],
])("`fix` puts a case in its place in a moved file that git converted for %s", async (_, files, flags, convert) => {
  const origin = makeRepository({ ...shopFiles, ...files, "shop/Postage.java": `// $Id$\n${switching("Postage")}` });
  const clone = cloneRepository(origin, ...flags);
  clone.git("mv", "shop/Postage.java", "shop/Prices.java");
  clone.write(addPallet);
  const [comment] = /^.*\s+/.exec(clone.read("shop/Prices.java"));

  expect(await sealwatch(clone.path, ["fix"])).toMatchObject({ status: 0 });
  const fixed = clone.read("shop/Prices.java").replace(/Exception\(.*\)/, 'Exception("Pallet")');
  expect(fixed).toBe(comment + convert(switching("Postage", PALLET)));
});

test("the command applies a config's own keys, and says that it does not follow `_extends`", async () => {
  const repository = shop({ ".github/sealwatch.yml": "_extends: acme/policy\nfail-on: error\n" });
  const { status, stderr } = await sealwatch(repository.path, ["diff"]);
  expect(status).toBe(0);
  expect(stderr).toContain("does not fetch .github/sealwatch.yml in acme/policy");
});
