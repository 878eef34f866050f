// The two commands on mats that are played at the far end of a pseudo-terminal.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { builtInProfile, createEncoder } from "@sattel/protocol";
import { createRider } from "@sattel/transport-sim";
import { expect, it, onTestFinished } from "vitest";
import { isImage, run, scratchFile, scratchFolder, serve, start } from "../support/programs.ts";
import { describeWithData } from "../support/shared-data.ts";
import { openSocket } from "../support/socket.ts";
import { launchBrowser } from "./support/browser.ts";
import { mapChecksum, openPage, PATIENT, sees } from "./support/fitter.ts";
import { plugIn } from "./support/pty.ts";

const BOOT_TEXT = "ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13\r\nentry 0x400805e4\r\n";

/** Image number `n` of a built-in mat, as a line and as bytes. */
function imagesOf(name) {
  const profile = builtInProfile(name);
  const encoder = createEncoder(profile, { byteStream: true });
  const rider = createRider({ grid: profile.grid });
  const values = (n) => rider.image(n / 20).map((value, cell) => (cell === 0 ? n : value) % 250);
  return { line: (n) => values(n).join(), bytes: (n) => Buffer.concat(encoder.encode(values(n), 244)) };
}

function repeat(ms, action) {
  const timer = setInterval(action, ms);
  onTestFinished(() => clearInterval(timer));
}

async function agentOn(port, profile) {
  const agent = start("btagent", ["--transport", `serial:${port.path}`, "--profile", profile]);
  agent.send("scan", `notify ${port.path}`);
  await expect.poll(() => port.isOpenIn(agent.child.pid), { ...PATIENT, interval: 5 }).toBe(true);
  return agent;
}

async function nextImages(agent, count) {
  let seen = 0;
  return (await agent.readUntil((line) => isImage(line) && ++seen === count)).filter(isImage);
}

/** Plays a board that has just been reset: it prints boot text, and is deaf for a while. */
function boot(port, onByte, bootMs = 1000) {
  const deafUntil = performance.now() + bootMs;
  port.send(BOOT_TEXT);
  port.onData((bytes) => {
    if (performance.now() >= deafUntil) for (const byte of bytes) onByte(String.fromCharCode(byte));
  });
}

describeWithData("the real bytes of a JQ glove", (data) => {
  const bytes = readFileSync(data("data/mats/jq-glove-real.bin"));

  it("come out of btagent as the expected lines", async () => {
    const expected = readFileSync(data("data/mats/jq-glove-real.expected"), "utf8").trimEnd().split("\n");
    const port = await plugIn();
    const agent = await agentOn(port, "jq-glove");
    const [scan] = await agent.readUntil("Streaming 16 x 16");
    expect(JSON.parse(scan)).toEqual([
      { name: port.path, address: port.path, paired: false, connected: false },
    ]);
    port.send(bytes);
    expect(await nextImages(agent, expected.length)).toEqual(expected);
    agent.send("stop", "quit");
    const { status, lines } = await agent.finished();
    expect([status, lines.filter(isImage), lines.at(-1)]).toEqual([0, [], '{"btevent":"disconnected"}']);
    expect(port.received()).toHaveLength(0);
  });

  it("show as a live map under sattel serve", async () => {
    const port = await plugIn();
    const { url, child } = await serve(["--transport", `serial:${port.path}`, "--profile", "jq-glove"]);
    await expect.poll(() => port.isOpenIn(child.pid), PATIENT).toBe(true);
    let sent = 0;
    repeat(20, () => {
      const chunk = bytes.subarray(sent % bytes.length).subarray(0, 1000);
      sent += chunk.length;
      port.send(chunk);
    });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await openPage(browser, url);
    await sees(page, port.path);
    const maps = new Set();
    await expect.poll(async () => maps.add(await mapChecksum(page)).size, PATIENT).toBeGreaterThan(2);
    await port.unplug();
    await sees(page, "The mat's port is not available");
  });
});

it.each([
  ["snowboard", "A"],
  ["sensingtex-rows", "S"],
])("polls a %s mat one request at a time, after its boot and past a lost answer", async (name, request) => {
  const images = imagesOf(name);
  const port = await plugIn();
  const agent = await agentOn(port, name);
  let [asked, answered, overlaps, isAnswering] = [0, 0, 0, false];
  boot(port, () => {
    if (isAnswering) overlaps++;
    if (++asked === 3) return;
    isAnswering = true;
    setTimeout(() => {
      isAnswering = false;
      port.send(images.bytes(answered++));
    }, 20);
  });
  expect(await nextImages(agent, 8)).toEqual([0, 1, 2, 3, 4, 5, 6, 7].map(images.line));
  expect([overlaps, new Set(`${port.received()}`)]).toEqual([0, new Set(request)]);
});

it.each([
  [1000, /^G$/],
  [2500, /^GG?$/],
])("starts a board that boots for %d ms", async (bootMs, writes) => {
  const flexitac = builtInProfile("flexitac");
  const device = { ...flexitac.device, start: [{ characteristic: "ffe1", hex: "47" }] };
  const images = imagesOf("flexitac");
  const port = await plugIn();
  const agent = await agentOn(port, scratchFile("mat.json", JSON.stringify({ ...flexitac, device })));
  boot(port, () => port.send(Buffer.concat([0, 1, 2, 3].map(images.bytes))), bootMs);
  expect(await nextImages(agent, 3)).toEqual([0, 1, 2].map(images.line));
  expect(`${port.received()}`).toMatch(writes);
});

it("stops cleanly while a request still waits for the board to boot", async () => {
  const { path } = await plugIn();
  const input = `scan\nnotify ${path}\nstop\nquit\n`;
  const { lines } = await run("btagent", ["--transport", `serial:${path}`, "--profile", "snowboard"], {
    input,
  });
  expect(lines.slice(1).map((line) => JSON.parse(line).btevent)).toEqual(["debug", "disconnected"]);
});

it("serve waits for a mat, and takes it up again after each unplugging", async () => {
  const path = join(scratchFolder(), "mat");
  const images = imagesOf("jq-mat");
  const { url } = await serve(["--transport", `serial:${path}@2000000`, "--profile", "jq-mat"]);
  const sitbones = await openSocket(url, "sitbones");
  await sitbones.next(({ problem }) => problem?.detail?.includes(`There is no serial port ${path}. Plug`));
  for (let round = 0; round < 2; round++) {
    const port = await plugIn(path);
    repeat(20, () => port.send(images.bytes(round)));
    expect(await sitbones.next("ttychange")).toEqual({ wsevent: "ttychange", port: path });
    expect(await sitbones.next("ttystate")).toEqual({ wsevent: "ttystate", port: path, connected: true });
    expect(await sitbones.next("hockernorm")).toMatchObject({ n_cols: 32, n_rows: 32 });
    await port.unplug();
    expect(await sitbones.next("ttychange")).toEqual({ wsevent: "ttychange", port: null });
    expect(await sitbones.next("ttystate")).toEqual({ wsevent: "ttystate", port: path, connected: false });
  }
});

it("capture records a port, and learn makes a profile of it", async () => {
  const images = imagesOf("flexitac");
  const numbers = Array.from({ length: 60 }, (_, n) => n);
  const [capture, profile] = ["mat.jsonl", "mat.json"].map((name) => join(scratchFolder(), name));
  const port = await plugIn();
  const args = [port.path, "--transport", `serial:${port.path}`, "--write", "ffe1=47", "--seconds", "3"];
  port.onData(() => port.send(Buffer.concat(numbers.map(images.bytes))));
  expect(await run("sattel", ["capture", ...args, "-o", capture])).toMatchObject({ status: 0 });
  const expected = scratchFile("lines", numbers.map(images.line).join("\n"));
  const learned = await run("sattel", [
    "learn",
    capture,
    "--expect",
    expected,
    "--grid",
    "32x12",
    "-o",
    profile,
  ]);
  expect(learned.status, learned.stderr).toBe(0);
  expect((await run("sattel", ["decode", capture, "--profile", profile])).lines).toEqual(
    numbers.map(images.line),
  );
});
