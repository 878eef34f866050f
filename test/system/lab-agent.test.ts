import { readFileSync } from "node:fs";
import { referenceProfile } from "@sattel/protocol";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWithData } from "../support/shared-data.ts";
import { btagent, REAL_TRANSPORTS, streamInLab, writeCapture } from "./support/lab.ts";

const RUNS = Array.from({ length: 10 }, (_, index) => index + 1);
const IMAGES = 8;

function expectExactRounds({ code, rounds }, lines, paired) {
  expect(rounds).toHaveLength(paired.length);
  for (const [round, { devices, messages, images }] of rounds.entries()) {
    expect(messages.filter(({ btevent }) => btevent !== "debug")).toEqual([{ btevent: "disconnected" }]);
    expect(devices).toMatchObject([{ name: "SmartCover-TEST", connected: false, paired: paired[round] }]);
    expect(images).toEqual(lines);
  }
  expect(code).toBe(0);
}

// The mat demands encryption. On the second link it asks for that itself, and the kernel answers.
describe.each(REAL_TRANSPORTS)("btagent over %s", (transport) => {
  let lines = [];
  let runs = [];
  // These share the boot, and find the bonds that the last run has left.
  const thenOver = transport === "bluez" ? ["noble", "bluez"] : [];

  beforeAll(async () => {
    const capture = writeCapture(referenceProfile, IMAGES);
    lines = capture.lines;
    const plan = { images: IMAGES, rounds: 2, runs: RUNS.length, thenOver, timeoutSeconds: 840 };
    runs = await streamInLab({ capture: capture.path, agent: btagent(transport), ...plan }).finally(
      capture.remove,
    );
  });

  it.each(RUNS)("scans, pairs, streams exact images and stops, twice in one process: run %i", (run) => {
    // Only BlueZ keeps a bond.
    expectExactRounds(runs[run - 1], lines, [false, transport === "bluez"]);
  });

  for (const [n, next] of thenOver.entries()) {
    it(`then streams over ${next} in the same boot, from a mat that BlueZ has bonded with`, () => {
      expectExactRounds(runs[RUNS.length + n], lines, [next === "bluez", next === "bluez"]);
    });
  }
});

describeWithData("btagent, with a capture that the project's encoder did not make", (dataPath) => {
  it("prints its images exactly over noble, and then over bluez", async () => {
    const profile = "packages/protocol/test/profiles/header-counter-u16le.json";
    const expected = readFileSync(dataPath("data/captures/header-counter-u16le.expected"), "utf8");
    const lines = expected.trimEnd().split("\n");
    const [overNoble, overBluez] = await streamInLab({
      capture: dataPath("data/captures/header-counter-u16le.jsonl"),
      agent: [...btagent("noble"), "--adapter", "hci0", "--profile", profile],
      images: lines.length,
      thenOver: ["bluez"],
    });
    expectExactRounds(overNoble, lines, [false]);
    expectExactRounds(overBluez, lines, [false]);
  });
});
