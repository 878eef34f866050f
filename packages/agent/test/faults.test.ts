import { createEncoder, referenceProfile } from "@sattel/protocol";
import { expect, test } from "vitest";
import { bench, image } from "./bench.ts";

const START = "scan\nnotify SmartCover A\n";
const withDevice = (device) => ({ ...referenceProfile, device: { ...referenceProfile.device, ...device } });
const dropped = ({ debug }) => debug.reduce((sum, message) => sum + (message.dropped ?? 0), 0);

test.each([
  ["connect", "fail", "Device not found"],
  ["pair", "fail", "Pair failed"],
  ["subscribe", "fail", "Start notify failed"],
  ["unsubscribe", "comm", "Stop notify failed"],
])("a failed %s is reported, and leaves the outer loop with no link", async (operation, kind, msg) => {
  const { send, mat } = bench();
  mat.fail(operation, { times: Number.POSITIVE_INFINITY });
  const first = await send(START, 3000);
  const second = await send("stop\nstatus\n");
  expect([...first.answers, ...second.answers].slice(1)).toMatchObject([
    { btevent: "error", class: kind, msg, detail: expect.stringContaining("as scripted") },
    [{ connected: false }],
  ]);
  expect(mat.connected).toBe(false);
});

test("notify needs an earlier scan", async () => {
  const { answers } = await bench().send("notify SmartCover A\n");
  expect(answers).toMatchObject([{ class: "fail", msg: "Device not found" }]);
});

test("a connect that fails quickly is tried again, and one that timed out is not", async () => {
  const { send, mat } = bench();
  mat.fail("connect");
  expect((await send(START)).images).not.toEqual([]);
  mat.hang("connect");
  expect((await send(`stop\n${START}`, 60_000)).gist).toEqual(["disconnected", "list", "Device not found"]);
});

test.each([
  ["it is paired", { mats: [{ paired: true }] }],
  ["the system pairs", { radio: { pairing: "system" }, mats: [{ profile: withDevice({ pair: false }) }] }],
  [
    "its profile says so",
    { profiles: [withDevice({ pair: false })], mats: [{ profile: withDevice({ pair: false }) }] },
  ],
])("a mat is not paired when %s", async (_, options) => {
  const { send, mat } = bench(options);
  mat.fail("pair");
  expect((await send(START)).images).not.toEqual([]);
});

test("after a lost link the agent stays in the inner loop until a stop, which answers nothing", async () => {
  const { send, mat, lines } = bench();
  await send(START);
  mat.dropLink();
  expect((await send("status\nstop\nstatus\n")).gist).toEqual(
    expect.arrayContaining(["Invalid command", "list"]),
  );
  const errors = lines.filter((line) => line.includes('"disconnected"')).map((line) => JSON.parse(line));
  expect(errors).toMatchObject([{ btevent: "error", class: "disconnected", msg: "Unexpected disconnect" }]);
  expect((await send("notify SmartCover A\n")).images).not.toEqual([]);
});

test("a scan that cannot run says why, then answers an empty list", async () => {
  const { send, radio } = bench();
  radio.setState("poweredOff");
  expect((await send("scan\n")).answers).toMatchObject([
    { class: "fail", msg: "Bluetooth unavailable", detail: expect.stringMatching(/switch/i) },
    [],
  ]);
  radio.setState("poweredOn");
  expect((await send("scan\n")).answers[0]).toHaveLength(1);
});

test("an unforeseen error restarts the outer loop with no link", async () => {
  const { send, mat, output } = bench();
  await send(START);
  const { write } = output;
  output.write = () => {
    output.write = write;
    throw new Error("boom");
  };
  expect((await send("")).answers).toEqual([
    { btevent: "error", class: "internal", msg: "Unexpected error, outer loop restarted", detail: "boom" },
  ]);
  expect(mat.connected).toBe(false);
  expect((await send("version\n")).gist).toEqual(["version"]);
});

test.each([
  ["SmartCov'; $(x)", { profiles: [] }, "sattel learn 'SmartCov'\\''; $(x)'"],
  ["SmartCover-1", { profiles: [withDevice({ characteristic: "fff9" })] }, "sattel learn SmartCover-1"],
  ["SmartCov\u001b[2J", { profiles: [] }, "sattel learn C0:00:00:00:00:01"],
])("%j without a fitting profile is told how to get one", async (name, options, command) => {
  const missingProfileAdvice = (device) => `run: sattel learn ${device}`;
  const { send, mat } = bench({ ...options, missingProfileAdvice, mats: [{ name }] });
  const [, error] = (await send(`scan\nnotify ${mat.address}\n`)).answers;
  expect(error.msg).toBe("Start notify failed");
  expect(error.detail).toContain("needs a profile");
  expect(error.detail.slice(-command.length)).toBe(command);
  expect(mat.connected).toBe(false);
});

test("profiles are asked for at each notify", async () => {
  let profiles = async () => Promise.reject(new Error("bad file"));
  const { send } = bench({ profiles: () => profiles() });
  expect((await send(START)).answers[1]).toMatchObject({ msg: "Start notify failed", detail: "bad file" });
  profiles = async () => [referenceProfile];
  expect((await send("notify SmartCover A\n")).images).not.toEqual([]);
});

test("the profile's start and stop writes are sent", async () => {
  const write = (hex) => [{ characteristic: "fff2", hex }];
  const profile = withDevice({ start: write("01"), stop: write("00") });
  const { send, mat } = bench({ profiles: [profile], mats: [{ profile }] });
  expect((await send(START)).images).not.toEqual([]);
  await send("stop\n");
  expect(mat.writes.map(({ value }) => [...value])).toEqual([[1], [0]]);
});

test("with no characteristic named, the first that yields an image is kept", async () => {
  const characteristics = ["fff1", "fff2", "fff3"].map((uuid) => ({ uuid, properties: ["notify"] }));
  const { send, mat, lines } = bench({
    profiles: [withDevice({ service: undefined, characteristic: undefined })],
    mats: [{ name: "SmartCover A", mtu: 247, services: [{ uuid: "fff0", characteristics }] }],
  });
  await send(START);
  const encoder = createEncoder(referenceProfile);
  for (const [uuid, value] of Object.entries({ fff2: 2, fff3: 3 })) {
    for (const packet of encoder.encode(image(value), 244)) {
      mat.notify("fff1", Uint8Array.of(99));
      mat.notify(uuid, packet);
    }
  }
  await send("");
  expect(lines.slice(2)).toEqual([`${image(2).join(",")}\n`]);
});

test("damaged images are dropped, and reported seldom", async () => {
  const { send, mat } = bench();
  await send(START);
  mat.setPacketFaults({ damage: 0.2 });
  const heard = await send("", 10_000);
  expect(heard.debug.length).toBeLessThanOrEqual(5);
  expect(dropped(heard)).toBeGreaterThan(10);
  for (const values of heard.images) expect(new Set(values).size).toBe(1);
});

test("a stalled reader loses whole images, all counted, and no message", async () => {
  const { send, output } = bench();
  const before = await send(START, 1050);
  output.backlog = 1_500_000;
  expect(await send("x\n", 10_000)).toMatchObject({ images: [], debug: [], gist: ["Invalid command"] });
  output.backlog = 0;
  const after = await send("", 3000);
  expect(dropped(after)).toBe(100);
  expect(after.images[0][0] - before.images.at(-1)[0]).toBe(101);
});

test("a reader that is far behind holds up the commands and their writer", async () => {
  const { agent, send, output } = bench();
  output.backlog = 1e9;
  let taken = false;
  void agent.push(new TextEncoder().encode("version\n".repeat(1000))).then(() => {
    taken = true;
  });
  expect([(await send("")).gist, taken]).toEqual([[], false]);
  output.backlog = 0;
  expect([(await send("")).gist.length, taken]).toEqual([1000, true]);
});

test("a stop is answered once images have come, even if the set-up never ended", async () => {
  const start = [{ characteristic: "fff2", hex: "01" }];
  const { send, mat } = bench({
    profiles: [withDevice({ start })],
    mats: [{ profile: withDevice({ stop: start }) }],
  });
  mat.hang("write");
  expect((await send(START)).images).not.toEqual([]);
  expect((await send("stop\n", 4000)).gist).toEqual(["disconnected"]);
  expect(mat.connected).toBe(false);
});
