import { describe, expect, it } from "vitest";
import { bench, scratchDatabase } from "./bench.ts";
import { setUp } from "./stack.ts";

describe("record", () => {
  it("ends with a result for all, which is stored once and retrieved identically", async () => {
    const { run, ride, last } = bench();
    await run("record 0.5 2");
    expect(last("state").recording).toEqual({ channel: 2, seconds: 0.5, remaining_s: 0.5 });
    await ride(1000);
    expect(last("result2")).toMatchObject({
      frames: 5,
      mean_image: [1, 2, 3, 4, 5, 8],
      gaps: [],
      source: "Hand",
    });
    expect(last("state")).toMatchObject({ recording: null, channel2: { finished: true, recording_id: 0 } });
    await run("store 2 Nose  down", "store 2", "retrieve 1");
    expect(last("stored")).toMatchObject({ channel: 2, recording_id: 1, label: "Nose  down" });
    expect(last("result3")).toEqual({
      ...last("result2"),
      wsevent: "result3",
      recording_id: 1,
      label: "Nose  down",
    });
    expect((await run("recordings")).total).toBe(1);
  });

  it("keeps the unstored recording when a forced one is cancelled or gets no image", async () => {
    const { run, ride, record, refusal, clock, last } = bench();
    const first = await record();
    expect(await refusal("record 1")).toContain("unstored");
    await run("record -force 5");
    await ride(1000);
    for (const line of ["record 1 2", "store 1", "discard 1"])
      expect(await refusal(line)).toBe("Still recording");
    await run("record cancel", "record -force 1");
    await clock.advance(999);
    expect(last("error")).toBeUndefined();
    await clock.advance(1);
    expect(last("error").msg).toBe("Insufficient data");
    expect(await run("result 1")).toEqual(first);
  });

  it("retrieves over an unstored recording only by force", async () => {
    const { run, record, refusal } = bench();
    await record(1);
    await record(2);
    await run("store 1");
    expect(await refusal("retrieve 1 2")).toContain("unstored");
    expect(await run("retrieve -force 1 2", "discard 1", "status")).toMatchObject({
      channel1: { finished: false },
      channel2: { recording_id: 1 },
    });
  });

  it.each([
    ...["record", "record 0", "record -1", "record 3601", "record 1e2", "record 1 3", "record 1 1 1"].map(
      (line) => [line, "Invalid command"],
    ),
    ["store 1", "Empty channel"],
    ["store 4", "Invalid channel"],
    ["retrieve 7", "No such recording"],
    ["retrieve x", "Invalid id"],
    ["select 7", "No such fitting"],
    ["set jpeg colorcontrast 8", "Invalid contrast"],
    ["set jpeg colorcontrast", "Invalid contrast"],
    ["simulate good", "No simulator"],
  ])("refuses %j", async (line, msg) => {
    expect(await bench().refusal(line)).toBe(msg);
  });

  it("moves a simulated rider", async () => {
    const simulator = {
      positions: ["good", "poor"],
      position: "good",
      set(position) {
        this.position = position;
      },
    };
    const { run, last, refusal } = bench({ simulator });
    await run("simulate poor");
    expect(last("state").simulator).toEqual({ positions: ["good", "poor"], position: "poor" });
    expect(await refusal("simulate flying")).toBe("No such position");
  });
});

describe("gaps", () => {
  it("marks holes at the start, in the middle and at the end", async () => {
    const { run, ride, clock, last } = bench();
    await run("record 5");
    for (let part = 0; part < 3; part++) {
      await clock.advance(1000);
      await ride(part < 2 ? 1000 : 0);
    }
    expect(last("result1").gaps).toEqual([
      { from_s: 0, to_s: 1.05 },
      { from_s: 1.95, to_s: 3.05 },
      { from_s: 3.95, to_s: 5 },
    ]);
  });

  it("marks a lost link however short, and no pause of a slow mat", async () => {
    const { run, ride, mat, last } = bench();
    await run("record 6");
    await ride(3000, undefined, 1000);
    mat.enter("reconnecting");
    mat.enter("streaming");
    await ride(3000, undefined, 1000);
    expect(last("result1").gaps).toEqual([{ from_s: 2.5, to_s: 3.5 }]);
  });

  it("leaves out the images of another grid", async () => {
    const { run, ride, mat, last } = bench();
    await run("record 2");
    await ride(1000);
    mat.mat = { ...mat.mat, cols: 3, rows: 2 };
    await ride(1000);
    expect(last("result1")).toMatchObject({ frames: 10, n_cols: 2, gaps: [{ from_s: 0.95, to_s: 2 }] });
  });

  it("marks a link that drops under the real layers", async () => {
    const { saddle, clock, radio, events } = setUp();
    await saddle.command("connect");
    await clock.advance(1000);
    await saddle.command("record 5");
    await clock.advance(1000);
    radio.peripherals[0].dropLink();
    await clock.advance(4000);
    const { gaps, source, simulated } = events.find(({ wsevent }) => wsevent === "result1");
    expect({ gaps, source, simulated }).toMatchObject({
      gaps: [{ from_s: expect.closeTo(1, 1) }],
      source: "SmartCover-SIM",
      simulated: true,
    });
  });
});

describe("masks", () => {
  it("masks the live image, the result and playback as at the start, and keeps the raw images", async () => {
    const { run, ride, last, json, text } = bench();
    await run("set mask -store Mine2 100001", "record 1");
    await ride(500);
    expect(last("image").values).toEqual([0, 2, 3, 4, 5, 0]);
    await run("set mask -store Mine2 000000");
    await ride(500);
    await run("store 1", "mask delete Mine2", "retrieve 1");
    expect(last("result3")).toMatchObject({ mask: "Mine2", mean_image: [0, 2, 3, 4, 5, 0] });
    expect(last("state").mask).toEqual({ name: "nomask", pattern: null });
    expect(await json("/channels/3/images?from=9")).toEqual({
      from: 9,
      t: [950],
      images: [[0, 2, 3, 4, 5, 0]],
    });
    expect(await text("/recordings/1.log")).toContain("1,2,3,4,5,10");
  });

  it.each(["110000", "-store 110000"])(
    "stores %j as custom, and does not apply it to another grid",
    async (rest) => {
      const { run, mat, last } = bench();
      await run("set mask custom", `set mask ${rest}`);
      expect(last("state").mask).toEqual({ name: "custom", pattern: "110000" });
      mat.mat = { ...mat.mat, cols: 1 };
      mat.send([1, 2, 3]);
      expect([last("state").mask.name, last("image").values]).toEqual(["nomask", [1, 2, 3]]);
    },
  );

  it.each([
    ...["nomask", "standard", "large"].map((name) => [`-store ${name} 000000`, "Fixed mask"]),
    ["-store 1a 000000", "Invalid mask name"],
    ["-store a_b 000000", "Invalid mask name"],
    ["00000", "Invalid mask"],
    ["000002", "Invalid mask"],
    ["-store", "Invalid mask"],
    ["", "Invalid mask"],
    ["constructor", "No such mask"],
  ])("refuses set mask %j", async (rest, msg) => {
    expect(await bench().refusal(`set mask ${rest}`)).toBe(msg);
  });

  it.each(["good", "sitting"])("has outlines that keep the sit bones of the %s rider", async (position) => {
    const { saddle, clock, events } = setUp({ mats: [{ position }] });
    await saddle.command("connect");
    await clock.advance(1000);
    const distances = [];
    for (const name of ["nomask", "standard", "large"]) {
      await saddle.command(`set mask ${name}`);
      await saddle.command("record -force 2");
      await clock.advance(2000);
      distances.push(events.findLast(({ wsevent }) => wsevent === "result1").sit_bones.distance_cells);
    }
    expect(distances).toEqual(Array(3).fill(expect.closeTo(distances[0], 1)));
    const [{ masks }] = await saddle.command("masks");
    const [none, standard, large] = masks.map(({ pattern }) => pattern.replaceAll("1", "").length);
    expect([none, standard < large, large < none]).toEqual([448, true, true]);
  });
});

describe("a restart", () => {
  it("keeps the settings, and offers what was running or unstored", async () => {
    const file = scratchDatabase();
    const first = bench({ file });
    await first.run(
      'rider add {"name":"A"}',
      "fitting add 1",
      "select 1",
      "set mask 100000",
      "set jpeg colorcontrast 5",
    );
    const unstored = await first.record(2);
    await first.run("record 60");
    await first.ride(2000);
    await first.stop();
    expect(await first.refusal("status")).toBe("Closed");

    const { run } = bench({ file });
    expect(await run("status")).toMatchObject({
      mask: { name: "custom", pattern: "100000" },
      colorcontrast: 5,
      selected: { rider: { name: "A" }, fitting: { id: 1 } },
    });
    expect(await run("result 2")).toEqual({ ...unstored, recovered: true });
    expect(await run("result 1")).toMatchObject({ frames: 20, recovered: true, mask: "custom", gaps: [] });
    expect(await run("store 1", "result 1")).toMatchObject({ recovered: false, fitting_id: 1 });
  });

  it.each([false, true])(
    "keeps what a forced recording was to replace (other channels taken: %s)",
    async (taken) => {
      const file = scratchDatabase();
      const first = bench({ file });
      await first.record(1);
      for (const channel of taken ? [2, 3] : [])
        await first.post(`/channels/${channel}?grid=2x3`, "1 2 3 4 5 6\n");
      await first.run("record -force 60");
      await first.ride(300);
      await first.stop();
      const { run } = bench({ file });
      expect((await run("result 1")).frames).toBe(3);
      expect(taken ? (await run("recordings")).recordings[0] : await run("result 3")).toMatchObject({
        frames: 10,
      });
    },
  );

  it("offers nothing that was cancelled or discarded", async () => {
    const file = scratchDatabase();
    const first = bench({ file });
    await first.record(2);
    await first.run("record 60");
    await first.ride(1000);
    await first.run("cancel", "discard 2");
    await first.stop();
    const { run, store } = bench({ file });
    expect(await run("status")).toMatchObject({
      channel1: { finished: false },
      channel2: { finished: false },
    });
    await expect.poll(() => [store.takes.get(1), store.takes.get(2)]).toEqual([undefined, undefined]);
  });
});

describe("a log whose last line is cut", () => {
  it("opens, and a notice tells what was left out", async () => {
    const { post, last } = bench();
    const response = await post("/channels/3?grid=2x3", "1 2 3 4 5 6\n6 5 4 3 2 1\n1 2 3");
    expect(await response.json()).toMatchObject({ frames: 2 });
    expect(last("notice").msg).toBe("Line 3, the last, is cut short and was left out.");
  });
});
