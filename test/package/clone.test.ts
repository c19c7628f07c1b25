import { afterAll, expect, test } from "@jest/globals";
import { execute } from "../cli/sealwatch.js";
import { removeTemporaryFolders } from "../support/repository.js";
import { copyProject, INSTALL_MILLISECONDS } from "./project.js";

afterAll(removeTemporaryFolders, INSTALL_MILLISECONDS);

test(
  "`npm ci` in a fresh clone warns of nothing, and installs less than 300 MB",
  async () => {
    const clone = copyProject();
    const { status, stderr } = await execute(clone, ["npm", "ci", "--prefer-offline", "--loglevel=warn"]);
    expect({ status, warnings: stderr.match(/^npm (warn|error).*/gim) }).toEqual({ status: 0, warnings: null });
    expect(parseInt((await execute(clone, ["du", "-sm", "node_modules"])).stdout)).toBeLessThan(300);
  },
  INSTALL_MILLISECONDS,
);
