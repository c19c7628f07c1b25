import { expect, test } from "@jest/globals";
import { ManifestCreation } from "../../node_modules/probot/lib/manifest-creation.js";

test("Probot makes of app.yml a private App with all that GitHub requires and no more permissions than it needs", () => {
  const setup = new ManifestCreation();
  const manifest = JSON.parse(setup.getManifest({ pkg: setup.pkg, baseUrl: "https://example.com" }));
  expect(manifest).toMatchObject({ public: false, url: expect.stringMatching(/^https:/) });
  expect(manifest.hook_attributes).toEqual({ url: "https://example.com/" });
  expect(manifest.default_permissions).toEqual({
    checks: "write",
    contents: "read",
    merge_queues: "read",
    metadata: "read",
    pull_requests: "write",
  });
});
