import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const TSC = pathOf("../../../node_modules/typescript/bin/tsc");
const OPTIONS = "--ignoreConfig --noEmit --strict --module nodenext --target es2022".split(" ");

test.each([
  ["plain.ts", "es2022,dom"],
  ["await-using.ts", "es2022,dom,esnext.disposable"],
])("%s compiles against the built types with the lib %s", (program, lib) => {
  const args = [TSC, ...OPTIONS, "--lib", lib, pathOf(`programs/${program}`)];
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
