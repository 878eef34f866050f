import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createEncoder, maxSample, referenceProfile, toHex } from "@sattel/protocol";
import { expect, it, onTestFinished } from "vitest";
import { describeWithData } from "../support/shared-data.ts";
import { runInLab, streamInLab } from "./support/lab.ts";

const BTAGENT = [process.execPath, "apps/demo/bin/btagent.js", "--transport", "noble"];

function writeCapture(images) {
  const folder = mkdtempSync(join(tmpdir(), "sattel-noble-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { service, characteristic } = referenceProfile.device;
  const encoder = createEncoder(referenceProfile);
  const packets = images.flatMap((image, n) =>
    encoder.encode(image, 244).map((packet) => ({ t: n * 50, service, characteristic, hex: toHex(packet) })),
  );
  const header = { format: "sattel-capture", version: 1, device: { name: "SmartCover-TEST" } };
  const path = join(folder, "capture.jsonl");
  writeFileSync(path, [header, ...packets].map((line) => `${JSON.stringify(line)}\n`).join(""));
  return path;
}

async function expectExactRounds({ lines, rounds, ...lab }) {
  const results = await streamInLab({ ...lab, images: lines.length, rounds });
  expect(results).toHaveLength(rounds);
  for (const { devices, messages, images } of results) {
    expect(devices).toMatchObject([{ name: "SmartCover-TEST", connected: false }]);
    expect(images).toEqual(lines);
    expect(messages.filter(({ btevent }) => btevent !== "debug")).toEqual([{ btevent: "disconnected" }]);
  }
}

// The mat demands encryption. From the second link on it asks for that itself, and the kernel answers.
it("btagent pairs with a mat and prints its images exactly, on three links in a row", async () => {
  const { cols, rows } = referenceProfile.grid;
  const range = maxSample(referenceProfile) + 1;
  const images = Array.from({ length: 30 }, (_, n) =>
    Array.from({ length: cols * rows }, (_, sensor) => (n * 7919 + sensor * 251) % range),
  );
  const lines = images.map((image) => image.join(","));
  await expectExactRounds({ capture: writeCapture(images), agent: BTAGENT, lines, rounds: 3 });
});

it("reads, writes and streams, pairs when asked or refused, and connects again after a lost link", async () => {
  const exercise = [
    process.execPath,
    "lab/exercise-transport.js",
    "@sattel/transport-noble",
    "nobleTransport",
  ];
  const { device, links } = JSON.parse(await runInLab(["lab/peripheral.py", ...exercise]));
  expect(device).toMatchObject({
    name: "SmartCover-TEST",
    services: ["7e570000-0000-4000-8000-00000000c0de"],
  });
  const seen = { secret: "secret", paired: true, mtu: 256, numbers: [...Array(50).keys()] };
  expect(links).toEqual(["closed", "lost", "closed"].map((end) => ({ ...seen, end })));
});

it("btagent names the remedy for a missing adapter, a missing permission and a radio that is off", async () => {
  // The one capability left lets this user read a checkout in a private home.
  const asNobody = "setpriv --reuid=65534 --inh-caps=+dac_read_search --ambient-caps=+dac_read_search";
  const script = `
    scan() { echo scan | "$@" | grep detail; }
    scan "$@" --adapter hci7
    scan ${asNobody} "$@"
    hciconfig hci0 down
    scan "$@"`;
  const output = await runInLab(["sh", "-ec", script, "sh", ...BTAGENT]);
  const lines = output.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line).detail)).toEqual([
    "There is no adapter hci7. Choose one of: hci0, hci1.",
    expect.stringContaining(`setcap cap_net_raw+eip ${process.execPath}`),
    expect.stringContaining("btmgmt --index 0 power on"),
  ]);
});

describeWithData("btagent on noble, with a capture that the project's encoder did not make", (dataPath) => {
  it("prints its images exactly", async () => {
    const profile = "packages/protocol/test/profiles/header-counter-u16le.json";
    await expectExactRounds({
      capture: dataPath("data/captures/header-counter-u16le.jsonl"),
      agent: [...BTAGENT, "--adapter", "hci0", "--profile", profile],
      lines: readFileSync(dataPath("data/captures/header-counter-u16le.expected"), "utf8")
        .trimEnd()
        .split("\n"),
      rounds: 2,
    });
  });
});
