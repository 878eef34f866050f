import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Boots one guest, and returns each turn's `name` with its usage an image, or with its `error`. */
export function measureInLab({ capture, ...plan }) {
  const folder = mkdtempSync(join(tmpdir(), "sattel-radio-cpu-"));
  const [capturePath, planPath] = ["capture.jsonl", "plan.json"].map((name) => join(folder, name));
  try {
    writeFileSync(capturePath, capture);
    writeFileSync(planPath, JSON.stringify(plan));
    const [mat, turns] = [
      ["lab/mat.py", capturePath],
      [process.execPath, "bench/radio-cpu/turns.js", planPath],
    ];
    const [lab, ...args] = plan.native
      ? ["lab/on-host", ...mat, "--", ...turns]
      : ["lab/bluez-lab", ...mat, ...turns];
    const env = { ...process.env, LAB_TIMEOUT: "420" };
    const output = execFileSync(lab, args, { env, stdio: ["ignore", "pipe", "inherit"] });
    return `${output}`
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
