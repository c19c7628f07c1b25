import { expect, test } from "@jest/globals";
import { execFile } from "node:child_process";
import { promisify } from "node:util";

test("the demo prints the review and the check as they were posted", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["demo/run.js"], {
    env: { PATH: process.env.PATH },
  });
  expect(stdout.replace(/127\.0\.0\.1:\d+/g, "localhost")).toMatchSnapshot();
});
