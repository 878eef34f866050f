import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Boots one guest, and returns each agent's usage an image, or its `error`, under its `name`. */
export function measureInLab({ capture, ...plan }) {
  const folder = mkdtempSync(join(tmpdir(), "sattel-radio-cpu-"));
  const [capturePath, planPath] = ["capture.jsonl", "plan.json"].map((name) => join(folder, name));
  try {
    writeFileSync(capturePath, capture);
    writeFileSync(planPath, JSON.stringify(plan));
    const command = ["lab/mat.py", capturePath, process.execPath, "bench/radio-cpu/guest.js", planPath];
    const env = { ...process.env, LAB_TIMEOUT: "420" };
    const output = execFileSync("lab/bluez-lab", command, { env, stdio: ["ignore", "pipe", "inherit"] });
    return `${output}`
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
