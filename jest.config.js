import { availableParallelism } from "node:os";

// The tests' servers are on loopback, where this machine's proxy could not reach them.
process.env.no_proxy = [process.env.no_proxy ?? process.env.NO_PROXY, "127.0.0.1", "localhost"].filter(Boolean).join();

const common = {
  preset: "ts-jest/presets/default-esm",
  // java-parser builds the tree that we read only with the parts that the build puts into it.
  moduleNameMapper: { "^\\./library\\.js$": "<rootDir>/dist/syntax/parser/library.js", "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: { "\\.ts$": ["ts-jest", { useESM: true }] },
};

/** Folders of tests that need more than Node and git. Each has an npm script of its own. */
const special = ["javac", "redis", "package", "bundle", "browser"];

export default {
  testTimeout: 60_000,
  // Jest would use one worker on two cores, and many tests only wait for a process.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  // Node never frees the ES modules of a finished test file, so a worker grows by some 20 MB a file. Freeing that as it
  // exits takes half a millisecond a megabyte, and more on a busy machine, where Jest would wait 500 ms and kill it.
  workerIdleMemoryLimit: "300MB",
  workerGracefulExitTimeout: 3000,
  projects: [
    {
      ...common,
      displayName: "default",
      testMatch: ["<rootDir>/test/**/*.test.ts"],
      testPathIgnorePatterns: special.map((name) => `<rootDir>/test/${name}/`),
    },
    ...special.map((name) => ({ ...common, displayName: name, testMatch: [`<rootDir>/test/${name}/**/*.test.ts`] })),
  ],
};
