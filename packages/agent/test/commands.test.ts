import { referenceProfile } from "@sattel/protocol";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bench, image, read } from "./bench.ts";

const START = "scan\nnotify SmartCover A\n";

test("scan lists controllers only, and status repeats it", async () => {
  const { send, mat } = bench({ mats: [{}, { name: "Headphones" }, { name: "My SmartCover" }] });
  const list = [{ name: "SmartCover A", address: mat.address, paired: false, connected: false }];
  expect((await send("status\nscan\nstatus\n")).answers).toEqual([[], list, list]);
});

test("scan also lists what a profile matches", async () => {
  const profile = { ...referenceProfile, device: { ...referenceProfile.device, name: "Cushion" } };
  const { send } = bench({ mats: [{ name: "Cushion", profile }], profiles: [profile] });
  const { answers, images } = await send("scan\nnotify Cushion\n");
  expect(answers).toMatchObject([[{ name: "Cushion" }]]);
  expect(images[0]).toEqual([...image(1)]);
});

test("notify pairs, describes the mat, then streams; stop reports it; status stays current", async () => {
  const { send, mat, lines } = bench();
  const { images } = await send(START);
  expect(JSON.parse(lines[1])).toMatchObject({ btevent: "debug", n_cols: 16, n_rows: 28, simulated: true });
  expect(lines[2]).toBe(`${image(1).join(",")}\n`);
  expect(images.slice(0, 3).map(([first]) => first)).toEqual([1, 2, 3]);
  expect((await send("stop\nstatus\n")).answers).toMatchObject([
    { btevent: "disconnected" },
    [{ paired: true, connected: false }],
  ]);
  expect(mat.connected).toBe(false);
  expect((await send("")).images).toEqual([]);
});

test("the description carries pitch, unit and scale", async () => {
  const { send } = bench({ profiles: [{ ...referenceProfile, pitchMm: 9, unit: "kPa", scale: 0.5 }] });
  expect((await send(START)).debug).toMatchObject([{ pitch_mm: 9, unit: "kPa", scale: 0.5 }]);
});

test("an address picks one of two mats of one name", async () => {
  const { send, peripherals } = bench({ mats: [{}, {}] });
  await send(`scan\nnotify ${peripherals[1].address.toLowerCase()}\n`);
  expect(peripherals.map(({ connected }) => connected)).toEqual([false, true]);
});

test.each([
  [{}, "", [0, 7]],
  [{}, "set nonulls on\n", [7]],
  [{ noNulls: true }, "", [7]],
  [{ noNulls: true }, "set nonulls off\n", [0, 7]],
])("nonulls with %j and %j", async (options, command, expected) => {
  const { send } = bench({ ...options, mats: [{ source: () => [image(0), image(7)] }] });
  const { images, gist } = await send(command + START);
  expect(images.map(([first]) => first)).toEqual(expected);
  expect(gist).toEqual(["list", "Unexpected disconnect"]);
});

test("an outer stop answers nothing, and version answers", async () => {
  const { send, lines } = bench();
  await send("stop\nversion\n");
  expect(lines).toEqual(['{"btevent":"version","version":"1.2.3"}\n']);
});

test.each(["scan", "status", "version", "set nonulls on", "notify SmartCover A", "x"])(
  "%s is invalid in the inner loop, and the stream goes on",
  async (command) => {
    const { send } = bench();
    await send(START);
    const { answers, images } = await send(`${command}\n`);
    expect(answers).toMatchObject([{ btevent: "error", class: "client", msg: "Invalid command" }]);
    expect(images).toHaveLength(10);
  },
);

test("blank lines, CRLF, a byte-order mark, spaces and case do not matter", async () => {
  const { gist, images } = await bench().send("\uFEFF SCAN \r\n\r\n\n  Notify   SmartCover A  \r\n");
  expect(gist).toEqual(["list"]);
  expect(images).not.toEqual([]);
});

test("a line over 4 KiB is one invalid command", async () => {
  const { gist } = await bench().send(`notify ${"x".repeat(100_000)}\nversion\n`);
  expect(gist).toEqual(["Invalid command", "version"]);
});

test("the end of input answers every command first, even one with no line end", async () => {
  const { agent, clock, lines } = bench();
  void agent.push(new TextEncoder().encode("scan\nstatus\nversion"));
  agent.end();
  await clock.runUntil(agent.done);
  expect(read(lines).gist).toEqual(["list", "list", "version"]);
});

test("quit ends the link, leaves no timer and the transport open, and ignores what follows", async () => {
  const { send, agent, mat, clock, transport } = bench();
  await send(START);
  expect((await send("quit\nversion\n")).gist).toEqual(["disconnected"]);
  await agent.done;
  expect([mat.connected, clock.pendingTimers]).toEqual([false, 0]);
  expect(await clock.runUntil(transport.scan())).toHaveLength(1);
});

test("a pipelined stop lets a quick connect finish or fail", async () => {
  const { send, mat } = bench();
  mat.setLatency(20);
  mat.fail("pair");
  expect((await send(`${START}stop\n`)).gist).toEqual(["list", "Pair failed"]);
  expect((await send(`${START}stop\n`)).gist).toEqual(["list", "disconnected"]);
});

test.each(["connect", "pair", "subscribe"])("stop and quit cancel a slow %s", async (operation) => {
  const { send, mat, agent } = bench();
  mat.hang(operation, { times: 2 });
  await send(START);
  expect((await send("stop\nversion\n")).gist).toEqual(["version"]);
  expect(mat.connected).toBe(false);
  await send(START);
  expect((await send("quit\n")).gist).toEqual([]);
  await agent.done;
  expect(mat.connected).toBe(false);
});

test("any commands give only the three kinds of line, and end with no link", async () => {
  const known = fc.constantFrom("scan", "status", "stop", "version", "notify SmartCover A");
  const scripts = fc.array(fc.oneof(known, known, fc.string({ unit: "binary" })), { maxLength: 12 });
  const property = fc.asyncProperty(scripts, async (script) => {
    const { send, agent, clock, lines, mat } = bench();
    await send(script.join("\n"), 300);
    agent.end();
    await clock.runUntil(agent.done);
    for (const line of lines) expect(line).toMatch(/^(\[.*\]|\{"btevent":.*\}|\d[\d,]*)\n$/);
    expect([mat.connected, clock.pendingTimers]).toEqual([false, 0]);
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});
