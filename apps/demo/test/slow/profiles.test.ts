import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readCapture } from "@sattel/capture";
import { builtInProfile, builtInProfiles, createEncoder, toHex } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { isImage, run, scratchFile, scratchFolder, serve, start } from "../../../../test/support/programs.ts";
import { describeWithData } from "../../../../test/support/shared-data.ts";

const NAMES = builtInProfiles().map(({ name }) => name);

/** The images that btagent prints for the only mat that it lists, up to the line that fits `last`. */
async function agentImages(args, last) {
  const agent = start("btagent", args);
  agent.send("scan");
  const [mat, ...others] = JSON.parse((await agent.readUntil((line) => line.startsWith("["))).at(-1));
  expect(others).toEqual([]);
  agent.send(`notify ${mat.name}`);
  return (await agent.readUntil(last)).filter(isImage);
}

const replayed = (file, name) =>
  agentImages(["--transport", `replay:${file}`, "--profile", name, "--rate", "0"], "Unexpected disconnect");

describe("sattel profiles", () => {
  it("says of each built-in profile how it is linked and what it was checked on", async () => {
    const { lines } = await run("sattel", ["profiles"]);
    expect(lines.slice(1).map((line) => line.split(" ")[0])).toEqual(NAMES);
    expect(lines).toContainEqual(expect.stringMatching(/^jq-glove +serial 921600 +16x16 +real bytes +\S/));
    expect(lines).toContainEqual(
      expect.stringMatching(/^abalancer +BLE, polled +16x16 +a public description/),
    );
  });

  it("prints one that can be saved under a new name, and used by it", async () => {
    const env = { XDG_CONFIG_HOME: scratchFolder() };
    const folder = join(env.XDG_CONFIG_HOME, "sattel", "profiles");
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "My%20mat.json"), (await run("sattel", ["profiles", "snowboard"])).stdout);
    const listed = JSON.parse((await run("sattel", ["profiles", "--json"], { env })).stdout);
    expect(listed.at(-1)).toMatchObject({ name: "My mat", built_in: false, poll: "write", n_cols: 10 });
    const { stdout } = await run("sattel", ["profiles", "My mat"], { env });
    expect(JSON.parse(stdout)).toEqual(builtInProfile("snowboard"));
    const { status, stderr } = await run("btagent", ["--profile", "nope"], { env });
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringContaining(`${NAMES.join(", ")}, My mat\n`),
    });
  });
});

it.each(NAMES)("btagent --transport sim --profile %s gives images", async (name) => {
  const { cols, rows } = builtInProfile(name).grid;
  const [image] = await agentImages(["--transport", "sim", "--profile", name], isImage);
  expect(image.split(",")).toHaveLength(cols * rows);
});

it("serve leaves a stranger alone, unless --mat names it", async () => {
  const scenario = scratchFile("near.json", JSON.stringify({ mats: [{ name: "Seat" }] }));
  async function connects(...more) {
    const args = ["--transport", `sim:${scenario}`, "--profile", "snowboard", "--verbose", ...more];
    const { child } = await serve(args);
    let trace = "";
    for await (const text of child.stderr.iterator({ destroyOnReturn: false })) {
      trace += text;
      if (/connect/.test(trace)) return true;
      if (trace.split("stop scan done").length > 4) return false;
    }
  }
  expect([await connects(), await connects("--mat", "Seat")]).toEqual([false, true]);
});

describe("a polled mat", () => {
  const SIMULATED = ["SmartCover-SIM", "--transport", "sim", "--seconds", "1"];

  it.each(["sensingtex-rows", "abalancer"])("is captured, and replayed, by the profile %s", async (name) => {
    const file = join(scratchFolder(), "mat.jsonl");
    expect((await run("sattel", ["capture", ...SIMULATED, "--profile", name, "-o", file])).status).toBe(0);
    const { lines } = await run("sattel", ["decode", file, "--profile", name]);
    expect(lines.length).toBeGreaterThan(0);
    expect(await replayed(file, name)).toEqual(lines);
  });

  it("is learned with its polling, and no request is taken for a start", async () => {
    const file = join(scratchFolder(), "mat.json");
    const args = ["learn", ...SIMULATED, "--seconds", "4", "--profile", "snowboard", "-o", file];
    expect(await run("sattel", args)).toMatchObject({ status: 0 });
    const { poll, start, stop } = JSON.parse(readFileSync(file, "utf8")).device;
    expect({ poll, start, stop }).toEqual({
      poll: builtInProfile("snowboard").device.poll,
      start: [],
      stop: [],
    });
  });

  it.each(["4", "read:", "read:xyz", "ffe1=", " "])("is not asked with --poll %j", async (request) => {
    const file = join(scratchFolder(), "mat.jsonl");
    const { status, stderr } = await run("sattel", ["capture", ...SIMULATED, "--poll", request, "-o", file]);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^sattel: Cannot use --poll.*\n$/),
    });
  });
});

describe("raw bytes", () => {
  const images = [1, 2, 3].map((n) => Array.from({ length: 1024 }, (_, cell) => cell + n));
  const lines = images.map((image) => image.join(","));
  const encoder = createEncoder(builtInProfile("wiresens"), { byteStream: true });
  const bytes = Buffer.concat([
    ...images.flatMap((image) => encoder.encode(image, 64)),
    ...encoder.flush(64),
  ]);

  it("are decoded and replayed in the format's serial form", async () => {
    const file = scratchFile("port.BIN", bytes);
    expect((await run("sattel", ["decode", file, "--profile", "wiresens"])).lines).toEqual(lines);
    expect(await replayed(file, "wiresens")).toEqual(lines);
  });

  it("are captured from a byte stream as they are, or under a header that says so", async () => {
    const folder = scratchFolder();
    const from = ["--transport", `replay:${scratchFile("port.bin", bytes)}`, "--profile", "wiresens"];
    for (const name of ["a.bin", "a.jsonl"]) {
      await run("sattel", ["capture", "SmartCover-SIM", ...from, "-o", join(folder, name)]);
    }
    expect(toHex(readFileSync(join(folder, "a.bin")))).toBe(toHex(bytes));
    const { device } = readCapture(readFileSync(join(folder, "a.jsonl")));
    expect(device).toMatchObject({ byteStream: true, baud: 250_000 });
  });

  it("are refused where the format needs packets, and where the file is a port", async () => {
    const decode = async (file) => (await run("sattel", ["decode", file, "--profile", "abalancer"])).stderr;
    expect(await decode(scratchFile("port.bin", bytes))).toMatch(/^sattel: .*packet.*\n$/);
    expect(await decode("/dev/ttyUSB99")).toContain("--transport serial:/dev/ttyUSB99");
  });
});

describeWithData("the built-in profiles on their formats' data", (path) => {
  it.each([
    ...NAMES.slice(1).map((name) => [`${name}.jsonl`, name]),
    ["jq-glove-real.jsonl", "jq-glove"],
    ["jq-glove-real.bin", "jq-glove"],
  ])("decode and replay give the expected lines of %s", async (file, name) => {
    const capture = path(`data/mats/${file}`);
    const expected = readFileSync(capture.replace(/\w+$/, "expected"), "utf8").trim().split("\n");
    expect((await run("sattel", ["decode", capture, "--profile", name])).lines).toEqual(expected);
    expect(await replayed(capture, name)).toEqual(expected);
  });
});
