// `sattel learn` on a pseudo-terminal whose mat is understood only at its own speed.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { builtInProfile, createDecoder, createEncoder, parseProfile } from "@sattel/protocol";
import { createRider } from "@sattel/transport-sim";
import { expect, it, onTestFinished } from "vitest";
import { run, scratchFolder } from "../support/programs.ts";
import { plugIn } from "./support/pty.ts";
import { resample } from "./support/uart.ts";

const TIMEOUT_MS = 120_000;
const TICK_MS = 50;
const BOOT_MS = 1000;
const BOOT_TEXT = Buffer.from("ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13\r\n");

/** stty has no name for 250,000 baud, and prints 0. */
const speedOf = ({ node }) => Number(execFileSync("stty", ["-F", node, "speed"])) || 250_000;

/** Plays a mat at `baud`, whose board restarts and prints at 115,200 baud whenever the port's speed changes. */
async function plugInMat(profile, baud) {
  const port = await plugIn();
  const encoder = createEncoder(profile, { byteStream: true });
  const rider = createRider({ grid: profile.grid });
  const image = (n) => rider.image(n / 20).map((value) => Math.min(250, value));
  const bytes = (n) => Buffer.concat(encoder.encode(image(n), 244));
  let [speed, bootedAt, sent] = [0, 0, 0];
  function sendImage() {
    if (performance.now() >= bootedAt) port.send(resample(bytes(sent++), baud, speed));
  }
  const timer = setInterval(() => {
    const before = speed;
    speed = speedOf(port);
    if (speed !== before) {
      bootedAt = performance.now() + BOOT_MS;
      // Some drivers deliver nothing at all at a wrong speed.
      if (speed <= 115_200) port.send(resample(BOOT_TEXT, 115_200, speed));
    }
    if (!profile.device.poll) sendImage();
  }, TICK_MS);
  onTestFinished(() => clearInterval(timer));
  port.onData(() => speed === baud && sendImage());
  return { port, image, bytes };
}

async function learn({ path }, ...flags) {
  const output = join(scratchFolder(), "mat.json");
  const args = ["learn", path, "--transport", `serial:${path}`, "--seconds", "5", "-o", output, ...flags];
  const result = await run("sattel", args);
  return { ...result, profile: existsSync(output) && parseProfile(JSON.parse(readFileSync(output, "utf8"))) };
}

it(
  "finds the speed of an unknown format among its garbled copies, and writes nothing",
  async () => {
    const mat = await plugInMat(
      parseProfile({
        ...builtInProfile("flexitac"),
        grid: { cols: 16, rows: 28 },
        framing: { boundary: "anywhere", header: [{ type: "constant", hex: "fea5fc" }] },
      }),
      921_600,
    );
    const { status, stderr, profile } = await learn(mat.port, "--grid", "16x28");
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/for up to 36 s.*1,000,000 baud: [1-9].*19,200 baud: .*Learning at 921,600/s);
    expect(profile.device.baud).toBe(921_600);
    const images = [];
    const decoder = createDecoder(profile, (values) => images.push([...values].sort()), { byteStream: true });
    for (const n of [500, 501, 502]) decoder.push(mat.bytes(n));
    expect(images).toContainEqual([...mat.image(501)].sort());
    expect(mat.port.received()).toHaveLength(0);
  },
  TIMEOUT_MS,
);

it(
  "stops at the speed at which a polled mat answers in a built-in format",
  async () => {
    const { port } = await plugInMat(builtInProfile("snowboard"), 9600);
    const { status, stderr, profile } = await learn(port, "--poll", "41", "--grid", "10x16");
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/115,200 baud: 0 bytes.*9,600 baud: \d+ bytes, which read as snowboard/s);
    expect(stderr).not.toContain("921,600");
    expect(profile.device).toMatchObject({ baud: 9600, poll: { by: "write", hex: "41" } });
    expect(`${port.received()}`).toMatch(/^A+$/);
  },
  TIMEOUT_MS,
);

it(
  "refuses a port that gives only boot text or nothing, and names the ways to poll",
  async () => {
    const { port } = await plugInMat(builtInProfile("snowboard"), 115_200);
    const { status, stderr, profile } = await learn(port);
    expect([status, profile, port.received().length]).toEqual([1, false, 0]);
    expect(stderr).toMatch(/sent nothing .* --poll HEX.* snowboard, sensingtex-rows, sensingtex-sparse/);
  },
  TIMEOUT_MS,
);
