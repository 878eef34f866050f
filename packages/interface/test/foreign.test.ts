import { BTSattel } from "@sattel/interface";
import { ManualClock } from "@sattel/transport-sim";
import { expect, test } from "vitest";
import { scripted } from "./bench.ts";

const scan = `[{"name": "SmartCover X", "address": "AA:BB", "paired": True, "connected": "False"},]`;

test("another agent is read loosely, and its grid comes from the options", async () => {
  const notify = `Connecting...\n{"btevent": "battery", "level": 3}\n1, 2, 3, 4,\r`;
  const { sattel, connect, events, images, runs } = scripted({ scan: `hello\n${scan}`, notify });
  await connect();
  expect(events[0].devices).toMatchObject([{ paired: true, connected: false }]);
  expect(runs[0].sent).toEqual(["stop", "scan", "notify SmartCover X"]);
  expect(events.slice(1)).toEqual([{ btevent: "battery", level: 3 }, { btevent: "data" }]);
  expect(images).toEqual([{ values: Uint16Array.of(1, 2, 3, 4), cols: 2, rows: 2 }]);
  expect(sattel.mat).toEqual({ cols: 2, rows: 2, simulated: false });
});

test("an error counts by its class, whatever its wording", async () => {
  const { connect } = scripted({ scan, notify: `{"btevent":"error","class":"fail","msg":"Kaputt"}` });
  expect(await connect()).toEqual({ connected: false, reason: "failed", detail: "Kaputt" });
});

test.each([
  [undefined, undefined],
  ["3.0.1", "3.0.1"],
  ["btagent version 3.0", "3.0"],
  [`{"btevent":"info","version":"3"}`, "3"],
  [`{"btevent":"error","class":"client","msg":"?"}`, undefined],
])("the answer %j to version gives %j, and no restart", async (version, expected) => {
  const { sattel, clock, runs } = scripted({ version });
  expect(await clock.runUntil(sattel.agentVersion())).toBe(expected);
  await clock.advance(60_000);
  expect(runs).toHaveLength(1);
});

test("images that do not fit the grid are reported once, and not delivered", async () => {
  const { connect, images, gist } = scripted({ scan, notify: "1,2,3\n".repeat(50) });
  expect(await connect()).toMatchObject({ reason: "no-images", detail: expect.stringContaining("3 values") });
  expect([images, gist()]).toEqual([[], ["status", "Image does not fit the grid"]]);
});

test("an agent that says nothing to notify wedges nothing", async () => {
  const { sattel, clock, connect } = scripted({ scan });
  expect(await connect()).toMatchObject({ reason: "no-images" });
  await clock.runUntil(sattel.disconnect());
  expect(sattel.state).toBe("idle");
});

test("an agent that hangs is reported, stopped and replaced, and is heard no more", async () => {
  const { connect, clock, runs, gist } = scripted({});
  expect(await connect()).toMatchObject({ reason: "agent-failed" });
  await clock.advance(1000);
  runs[0].print(scan);
  expect(gist()).toEqual(["Agent not responding"]);
  expect(runs.map(({ stopped }) => stopped)).toEqual([true, false]);
});

test("an agent that keeps dying is restarted with back-off", async () => {
  const { clock, runs, events } = scripted({});
  for (const ms of [250, 500, 1000, 2000]) {
    runs.at(-1).exit("Traceback");
    await clock.advance(ms);
  }
  expect(runs.map(({ at }) => at)).toEqual([0, 250, 750, 1750, 3750]);
  expect(events[0]).toEqual({
    btevent: "error",
    class: "internal",
    msg: "Agent exited",
    detail: "Traceback",
  });
});

test("with reconnect the stream comes back after the agent dies", async () => {
  const { clock, connect, runs, gist } = scripted({ scan, notify: "1,2,3,4" }, { reconnect: true });
  await connect();
  runs[0].exit("Traceback");
  await clock.advance(1000);
  expect(gist()).toEqual(["status", "data", "Agent exited", "status", "data"]);
});

test("a launcher that throws is an agent that died", async () => {
  const clock = new ManualClock();
  const agent = () => {
    throw new Error("no such thing");
  };
  const sattel = new BTSattel({ agent, clock });
  expect((await clock.runUntil(sattel.tryConnect())).detail).toContain("no such thing");
  await sattel.close();
  expect(clock.pendingTimers).toBe(0);
});
