import { expect, it } from "vitest";
import { isImage, scratchFile } from "../support/programs.ts";
import { riderCapture, UNKNOWN_FORMAT } from "../support/rider-capture.ts";
import { runInLab } from "./support/lab.ts";

it("sattel learn, and then a plain btagent, streams a mat of unknown format exactly", async () => {
  const { text, lines } = riderCapture(UNKNOWN_FORMAT, 60);
  const node = `"${process.execPath}"`;
  const steps = [
    `${node} apps/demo/bin/sattel.js doctor`,
    `${node} apps/demo/bin/sattel.js learn SmartCover-TEST`,
    `${node} lab/drive-agent.js ${lines.length} 1 ${node} apps/demo/bin/btagent.js`,
  ];
  const command = ["lab/mat.py", scratchFile("capture.jsonl", text), "sh", "-c", steps.join(" && ")];
  const output = await runInLab(command, { env: { XDG_CONFIG_HOME: "/run/config" } });
  expect(output).toContain("bluez is ready");
  expect(output.split("\n").filter(isImage)).toEqual(lines);
});
