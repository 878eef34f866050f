import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { readCapture } from "@sattel/capture";
import { createEncoder, referenceProfile, toHex, withGrid } from "@sattel/protocol";
import { describe, expect, it, vi } from "vitest";
import { isImage, run, scratchFile, scratchFolder, start } from "../../../../test/support/programs.ts";

const IMAGES = ["1,2,3,4", "5,6,7,8", "9,10,11,12"];
const SMALL = ["--profile", "reference", "--grid", "2x2"];

function captureFile({ damaged = false } = {}) {
  const { service, characteristic } = referenceProfile.device;
  const encoder = createEncoder(withGrid(referenceProfile, { cols: 2, rows: 2 }));
  const packets = IMAGES.flatMap((image) => encoder.encode(image.split(",").map(Number), 12));
  if (damaged) packets[3][0] ^= 1;
  const lines = [
    { format: "sattel-capture", version: 1, device: { name: "SmartCover-7" } },
    ...packets.map((value, t) => ({ t, service, characteristic, hex: toHex(value) })),
  ];
  return scratchFile("mat.txt", lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
}

const fromSimulator = (output, ...more) => [
  "capture",
  "SmartCover-SIM",
  "--transport",
  "sim",
  "-o",
  output,
  ...more,
];

describe("sattel capture", () => {
  it.each(["SIGINT", "SIGKILL"])("leaves a file that decodes after %s", async (signal) => {
    const file = join(scratchFolder(), "mat.jsonl");
    const program = start("sattel", fromSimulator(file));
    await vi.waitFor(() => expect(statSync(file).size).toBeGreaterThan(20_000), { timeout: 15_000 });
    program.child.kill(signal);
    expect((await program.finished()).status).toBe(signal === "SIGINT" ? 0 : null);
    const { status, lines, stderr } = await run("sattel", ["decode", file, "--profile", "reference"]);
    expect({ status, values: lines[0].split(",").length }).toEqual({ status: 0, values: 448 });
    expect(stderr).toContain("Simulated");
  });

  it("keeps all up to a lost link, and replaces a file only with --force", async () => {
    const [source, file] = [captureFile(), scratchFile("old.jsonl", "precious".repeat(999))];
    const args = ["capture", "SmartCover-7", "--transport", `replay:${source}`, "-o", file];
    expect(await run("sattel", args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--force"),
    });
    expect(readFileSync(file, "utf8")).toMatch(/^precious/);
    const { status, stderr } = await run("sattel", [...args, "--force"]);
    expect({ status, stderr }).toEqual({
      status: 0,
      stderr: expect.stringMatching(/Saved 6 notif.*link ended/s),
    });
    const valuesIn = (path) => readCapture(readFileSync(path)).packets.map(({ value }) => toHex(value));
    expect(valuesIn(file)).toEqual(valuesIn(source));
    expect(readCapture(readFileSync(file)).notices).toEqual([]);
  });

  it.runIf(existsSync("/dev/full"))("says that the disk is full", async () => {
    const { status, stderr } = await run("sattel", fromSimulator("/dev/full"));
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/the disk is full\n$/) });
  });

  it.each(["ffe1", "ffe1=1", "nose=01"])("refuses --write %s before it starts", async (write) => {
    const file = join(scratchFolder(), "mat.jsonl");
    const { status, stderr } = await run("sattel", fromSimulator(file, "--write", write));
    expect(stderr).toContain(`Cannot use --write ${write}: `);
    expect({ status, exists: existsSync(file) }).toEqual({ status: 1, exists: false });
  });
});

describe("sattel decode", () => {
  it("prints only images, and says what it dropped", async () => {
    expect(await run("sattel", ["decode", captureFile({ damaged: true }), ...SMALL])).toMatchObject({
      status: 0,
      lines: [IMAGES[0], IMAGES[2]],
      stderr: "Decoded 2 images, dropped 1: 1 failed the checksum. The image counter jumped once.\n",
    });
  });

  it.each([
    [() => captureFile(), /No image came out/],
    [() => scratchFile("empty.jsonl", ""), /^sattel: Cannot read the capture .*: it is empty\n$/],
    [() => scratchFolder(), /it is a folder/],
  ])("fails with the cause: %#", async (file, cause) => {
    const outcome = await run("sattel", ["decode", file(), "--profile", "reference"]);
    expect(outcome).toMatchObject({ status: 1, lines: [], stderr: expect.stringMatching(cause) });
  });
});

describe("replay:CAPTURE", () => {
  it("plays to the agent under the capture's name", async () => {
    const agent = start("btagent", ["--transport", `replay:${captureFile()}`, "--rate", "0", ...SMALL]);
    agent.send("scan", "notify SmartCover-SIM");
    await agent.readUntil("Device not found");
    agent.send("notify SmartCover-7");
    expect((await agent.readUntil("Unexpected disconnect")).filter(isImage)).toEqual(IMAGES);
  });
});
