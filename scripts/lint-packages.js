// Checks each tarball, as it would be published, with publint and are-the-types-wrong.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packAll } from "./lib/pnpm.js";

function check(name, tool, args) {
  const { status, error, stdout, stderr } = spawnSync(tool, args, { shell: process.platform === "win32" });
  console.log(`${name}: ${tool} ${status === 0 ? "passed" : "failed"}`);
  if (status === 0) return;
  console.error(error?.message ?? `${stdout}${stderr}`);
  process.exitCode = 1;
}

const folder = mkdtempSync(join(tmpdir(), "sattel-tarballs-"));
try {
  for (const { manifest, tarball } of packAll(folder)) {
    check(manifest.name, "publint", ["run", tarball, "--strict"]);
    check(manifest.name, "attw", [tarball, "--profile", "esm-only", "--no-definitely-typed"]);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
