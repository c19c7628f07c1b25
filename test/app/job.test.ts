import { expect, test } from "@jest/globals";
import { jobKey, loadJob, storeJob } from "../../src/app/job.js";

// Jobs and their keys outlive a release in Redis. A change to one of these literals needs a new version.
test.each([
  [
    '{"version":1,"kind":"pull-request","installationId":7,"owner":"acme","repo":"shop","number":3,"headSha":"b","force":true,"swept":true}',
    "pull-request/7/acme/shop/3",
  ],
  [
    '{"version":1,"kind":"merge-group","installationId":7,"owner":"acme","repo":"shop","baseSha":"a","headSha":"b","headRef":"q","force":true}',
    "merge-group/7/acme/shop/b",
  ],
  [
    '{"version":1,"kind":"rerun","installationId":7,"owner":"acme","repo":"shop","headSha":"b","externalId":"x","pullNumbers":[3]}',
    "rerun/7/acme/shop/b/x",
  ],
  [
    '{"version":1,"kind":"accept","installationId":7,"owner":"acme","repo":"shop","checkRunId":9,"sender":"lead"}',
    "accept/7/acme/shop/9/lead",
  ],
  ['{"version":1,"kind":"sweep-app"}', "sweep-app/0"],
  ['{"version":1,"kind":"sweep-installation","installationId":7,"all":true}', "sweep-installation/7/true"],
  [
    '{"version":1,"kind":"sweep-repository","installationId":7,"owner":"acme","repo":"shop","all":false}',
    "sweep-repository/7/acme/shop/false",
  ],
])("%s is read and written as it stands", (stored, key) => {
  const job = loadJob(JSON.parse(stored))!;
  expect(JSON.stringify(storeJob(job))).toBe(stored);
  expect(jobKey(job)).toBe(key);
});

test.each([
  [{ version: 2, kind: "sweep-app" }],
  [{ version: 1, kind: "new" }],
  [{ version: 1, kind: "accept" }],
  [null],
])("%j is not a job that this release can run", (stored) => expect(loadJob(stored)).toBeUndefined());
