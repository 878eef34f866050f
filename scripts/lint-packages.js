// Checks each tarball, as it would be published, with publint and are-the-types-wrong, and for paths that lead out of it.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pack } from "./lib/pack.js";
import { tarballProblems } from "./lib/tarball-problems.js";

function check(name, tool, args) {
  const { status, error, stdout, stderr } = spawnSync(tool, args, { shell: process.platform === "win32" });
  console.log(`${name}: ${tool} ${status === 0 ? "passed" : "failed"}`);
  if (status === 0) return;
  console.error(error?.message ?? `${stdout}${stderr}`);
  process.exitCode = 1;
}

const folder = mkdtempSync(join(tmpdir(), "sattel-tarballs-"));
try {
  for (const { manifest, tarball } of pack(folder)) {
    const unpacked = mkdtempSync(join(folder, "unpacked-"));
    execFileSync("tar", ["-xzf", tarball, "-C", unpacked, "--strip-components=1"]);
    for (const problem of tarballProblems(unpacked)) {
      console.error(`${manifest.name}: ${problem}.`);
      process.exitCode = 1;
    }
    check(manifest.name, "publint", ["run", tarball, "--strict"]);
    check(manifest.name, "attw", [tarball, "--profile", "esm-only", "--no-definitely-typed"]);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
