import { defaultServerConditions } from "vite";
import { defaultExclude, defineConfig } from "vitest/config";

/** Tests that start many processes in real time, and have no quick sample. */
const SLOW = "{packages,apps}/*/test/slow/*.test.ts";

export default defineConfig({
  // Tests import each package by its public name, and get its source.
  ssr: { resolve: { conditions: ["sattel-source", ...defaultServerConditions] } },
  test: {
    // By default vitest leaves one core free, which on two cores runs the files one after another.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: [
            "{packages,apps}/*/test/**/*.test.ts",
            "test/*.test.ts",
            "examples/{own-transport/*,testing/vitest}.test.ts",
          ],
          exclude: [...defaultExclude, SLOW],
          isolate: false,
          // Where this is set, each child process that a test starts spends 70 ms on reading certificates.
          env: { NODE_EXTRA_CA_CERTS: "" },
          setupFiles: ["test/support/fresh-modules.ts"],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: {
          name: "long",
          include: ["{packages,apps}/*/test/**/*.long.test.ts", SLOW],
          // See test/support/long-runs.ts.
          env: { SATTEL_LONG_RUN: "1" },
          sequence: { groupOrder: 1 },
          testTimeout: 900_000,
        },
      },
      {
        extends: true,
        test: {
          name: "system",
          include: ["test/system/**/*.test.ts"],
          // Two lab guests at once stretch every timing several times over.
          fileParallelism: false,
          // These start only when the long runs, which keep every core busy, have ended.
          sequence: { groupOrder: 2 },
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
