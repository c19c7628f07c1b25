import { join } from "node:path";
import { afterAll, expect, test } from "@jest/globals";
import { execute, shop } from "../cli/sealwatch.js";
import { removeTemporaryFolders, temporaryFolder } from "../support/repository.js";
import { copyProject, INSTALL_MILLISECONDS } from "./project.js";

afterAll(removeTemporaryFolders, INSTALL_MILLISECONDS);

test(
  "`npm ci` in a fresh clone warns of nothing, and installs less than 300 MB. `npm link` then gives the command",
  async () => {
    const clone = copyProject();
    const { status, stderr } = await execute(clone, ["npm", "ci", "--prefer-offline", "--loglevel=warn"]);
    expect({ status, warnings: stderr.match(/^npm (warn|error).*/gim) }).toEqual({ status: 0, warnings: null });
    expect(parseInt((await execute(clone, ["du", "-sm", "node_modules"])).stdout)).toBeLessThan(300);

    const prefix = temporaryFolder();
    const link = await execute(clone, ["npm", "link", "--ignore-scripts"], { npm_config_prefix: prefix });
    expect(link).toMatchObject({ status: 0 });
    expect(await execute(shop().path, [join(prefix, "bin/sealwatch"), "diff"])).toMatchObject({ status: 1 });
  },
  INSTALL_MILLISECONDS,
);
