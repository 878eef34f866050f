import { cpSync } from "node:fs";
import { dirname } from "node:path";
import { Broadcast } from "@sattel/app-api";
import { describe, expect, it } from "vitest";
import { bench, scratchDatabase } from "./bench.ts";

function handSensor(facts = {}) {
  const [readings, changes] = [new Broadcast(), new Broadcast()];
  return {
    ...{ name: "Strap", kind: "heart-rate", units: { heart_rate: "bpm" }, simulated: true, connected: true },
    ...facts,
    onReading: (listener) => readings.listen(listener),
    onChange: (listener) => changes.listen(listener),
    listeners: () => readings.size + changes.size,
    send: (values) => readings.send(values),
    change(changed) {
      Object.assign(this, changed);
      changes.send(undefined);
    },
  };
}

/** Records one second for a rider, with 120 bpm before the first image, then 140, then a dropout. */
async function recorded(facts = {}, options = {}) {
  const strap = handSensor(facts);
  const app = bench({ sensors: [strap], ...options });
  await app.run('rider add {"name":"R"}', "fitting add 1", "select 1", "record 1");
  strap.send({ heart_rate: 120 });
  await app.ride(400);
  strap.send({ heart_rate: 140 });
  await app.ride(400);
  strap.change({ connected: false });
  await app.ride(200);
  await app.run("store 1");
  return app;
}

describe("live sensors", () => {
  it("send readings on the images' clock, with only the numbers that they have units for", async () => {
    const meter = handSensor({ units: { power: "W", cadence_rpm: "rpm" } });
    const { mat, clock, last, run, stop } = bench({ sensors: [handSensor(), meter] });
    await clock.advance(70);
    mat.send([1, 2, 3, 4, 5, 6]);
    meter.send({ power: 0, cadence_rpm: Number.NaN, other: 1 });
    expect(last("sensor")).toMatchObject({ t: last("image").t, index: 1, connected: true });
    expect((await run("status")).sensors.map(({ values }) => values)).toEqual([
      { heart_rate: null },
      { power: 0, cadence_rpm: null },
    ]);
    await stop();
    expect(meter.listeners()).toBe(0);
  });

  it("never show a value that is stale, or from before a dropout", async () => {
    const strap = handSensor();
    const { clock, last, run } = bench({ sensors: [strap] });
    strap.send({ heart_rate: 120 });
    await clock.advance(4999);
    expect((await run("status")).sensors[0].values).toEqual({ heart_rate: 120 });
    await clock.advance(1);
    expect(last("state").sensors).toMatchObject([{ connected: true, values: { heart_rate: null } }]);
    strap.send({ heart_rate: 121 });
    strap.change({ connected: false });
    strap.change({ connected: true, name: "Found" });
    expect(last("state").sensors).toMatchObject([{ name: "Found", values: { heart_rate: null } }]);
  });
});

describe("recorded sensors", () => {
  it("give figures and a trace on the images' time axis, and a dropout leaves the mat alone", async () => {
    const result = await (await recorded()).run("retrieve 1", "result 3");
    expect(result).toMatchObject({ frames: 10, gaps: [], trace: { t_s: { 0: 0.05 } } });
    expect(result.sensors).toEqual([
      {
        ...{ key: "heart_rate", unit: "bpm", source: "Strap", kind: "heart-rate", simulated: true },
        ...{ mean: 130, max: 140, trace: { t_s: [0, 0.4, 0.8], values: [120, 140, null] } },
      },
    ]);
  });

  it("keep two sensors of one quantity apart, and leave out a silent one", async () => {
    const sensors = ["A", "B", "C"].map((name) => handSensor({ name }));
    const { run, ride } = bench({ sensors });
    await run("record 1");
    for (const [i, heart_rate] of [100, 110, null].entries()) sensors[i].send({ heart_rate });
    await ride(1000);
    expect((await run("result 1")).sensors).toMatchObject([
      { source: "A", mean: 100 },
      { source: "B", mean: 110 },
    ]);
  });

  it("download whole, with a name as text", async () => {
    const { text } = await recorded({ name: "=A1,\nx" });
    const origin = `bpm,"'=A1,\ufffdx",heart-rate,true`;
    expect((await text("/recordings/1.sensors.csv")).split("\r\n")).toEqual([
      "t_s,quantity,value,unit,source,kind,simulated",
      `0,heart_rate,120,${origin}`,
      `0.4,heart_rate,140,${origin}`,
      `0.8,heart_rate,,${origin}`,
      "",
    ]);
  });

  it("travel in a rider file, which is refused whole where they are unsound", async () => {
    const from = await recorded({ name: `\u001b${"😀".repeat(200)}` });
    const file = await from.text("/riders/1.json");
    const to = bench();
    for (const bad of [
      file.replace('"quantity":0', '"quantity":1'),
      file.replace('"samples":3', '"samples":4'),
    ])
      expect((await to.post("/riders", bad)).status).toBe(400);
    expect((await to.run("riders")).total).toBe(0);
    await to.post("/riders", file);
    expect((await to.run("retrieve 1", "result 3")).sensors).toEqual(from.last("result1").sensors);
    expect(await to.text("/riders/1.json")).toBe(file);
  });

  it("are deleted with their rider", async () => {
    const { run, store } = await recorded();
    expect(store.takes.samples(1, 0, 10)).toHaveLength(3);
    await run("rider delete 1");
    expect([store.takes.samples(1, 0, 10), store.takes.get(1)]).toEqual([[], undefined]);
  });

  it("are in the files that a crash leaves, even while no image comes", async () => {
    const [file, left] = [scratchDatabase(), scratchDatabase()];
    const strap = handSensor();
    const { run, ride, clock } = bench({ file, sensors: [strap] });
    await run("record 60");
    await ride(100);
    await clock.advance(900);
    strap.send({ heart_rate: 150 });
    await clock.advance(250);
    cpSync(dirname(file), dirname(left), { recursive: true });
    expect(await bench({ file: left }).run("result 1")).toMatchObject({
      recovered: true,
      sensors: [{ source: "Strap", trace: { t_s: [1], values: [150] } }],
    });
  });

  it("are thinned without losing the highest value or a dropout, and stored whole", async () => {
    const strap = handSensor();
    const { run, ride, text, store } = bench({ sensors: [strap] });
    await run("record 1");
    for (let n = 0; n < 6000; n++)
      strap.send({ heart_rate: n === 3003 ? null : 100 + 100 * Number(n === 1001) });
    await ride(1000);
    const [{ max, trace }] = (await run("store 1", "result 1")).sensors;
    expect([max, trace.values.length, trace.values.includes(null)]).toEqual([200, 751, true]);
    expect((await text("/recordings/1.sensors.csv")).match(/heart_rate/g)).toHaveLength(6000);
    await run("recording delete 1");
    expect(store.takes.get(1)).toBeUndefined();
  });
});
