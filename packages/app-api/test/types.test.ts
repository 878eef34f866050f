import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

it("has declarations that compile under strict settings, without Node's types or esnext.disposable", () => {
  const flags =
    "--ignoreConfig --noEmit --strict --allowImportingTsExtensions --module nodenext --target es2022 --lib es2022,dom";
  const args = [
    path("../../../node_modules/typescript/bin/tsc"),
    ...flags.split(" "),
    path("fixtures/user-code.ts"),
  ];
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
