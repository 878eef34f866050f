import { readFileSync } from "node:fs";
import { createDecoder, fromHex, referenceProfile } from "@sattel/protocol";
import { beforeAll, describe, expect, it } from "vitest";
import { parseJsonLines, runInLab, script, writeCapture } from "./support/lab.ts";

describe("with dual-mode controllers and BlueZ's default settings", () => {
  let lines = [];
  let sent = [];
  let steps = {};

  beforeAll(async () => {
    const capture = writeCapture(referenceProfile, 60);
    lines = capture.lines;
    sent = parseJsonLines(readFileSync(capture.path, "utf8")).flatMap(({ hex }) => hex ?? []);
    const command = ["lab/mat.py", capture.path, ...script("lab/dual-mode.js"), `${sent.length}`];
    const output = await runInLab(command, { mode: "dual", bluezDefaults: true }).finally(capture.remove);
    steps = Object.fromEntries(parseJsonLines(output).map((result) => [result.step, result]));
  });

  it("sattel doctor reports BlueZ's version, and names the setting of Enhanced ATT", () => {
    expect(steps.doctor.status, steps.doctor.output).toBe(0);
    expect(steps.doctor.output).toMatch(/^ok +bluetoothd +BlueZ 5\.66 /m);
    expect(steps.doctor.output).toMatch(/^note +Enhanced ATT +is on.*\n.*"Channels = 1" under \[GATT\]/m);
  });

  // How many packets change places depends on the machine's load, so only what holds for any order is checked.
  it("every packet of a mat arrives, and gives the images that came in one piece and no others", () => {
    const { packets, error } = steps.order;
    expect(error).toBeUndefined();
    expect(packets.toSorted()).toEqual(sent.toSorted());
    const images = [];
    const decoder = createDecoder(referenceProfile, (values) => images.push(values.join()));
    for (const packet of packets) decoder.push(fromHex(packet));
    const each = sent.length / lines.length;
    const whole = lines.filter((_, n) =>
      packets.join().includes(sent.slice(n * each, (n + 1) * each).join()),
    );
    expect(images.toSorted()).toEqual(whole.toSorted());
    expect(images).not.toEqual([]);
  });

  it("a dual-mode mat is dialled over Classic, and the error names the remedy", () => {
    expect(steps["dual-mode"].error).toMatchObject({
      code: "connect-failed",
      message: expect.stringContaining("br-connection-profile-unavailable"),
      advice: expect.stringMatching(/ControllerMode ?= ?le/),
    });
  });
});
