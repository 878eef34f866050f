import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bench, scratchDatabase } from "./bench.ts";

const NAME = '=Ödön\'); DROP TABLE riders; -- 100% ../"x" ]},\\';

async function withRider(options = {}) {
  const app = bench(options);
  await app.run(
    `rider add ${JSON.stringify({ name: NAME, notes: "secret-note\nline" })}`,
    'fitting add 1 {"saddle":"secret-saddle","height_mm":731.5,"tilt_deg":-1}',
    "fitting add 1",
    "select 1",
    "set mask 010000",
  );
  await app.record(1, () => [0x5345, 0x4352, 0x4554, 0x5345, 0x4352, 0x4554]);
  await app.post("/channels/2?grid=2x3&name=a.txt&pitch=12.5", "0.1 2 3 4 5 6\n70000 2 3 4 5 6\n");
  await app.run("store 1 =secret-label", "store 2");
  return app;
}

describe("the library", () => {
  it("keeps names as text, and searches for them literally, in any case", async () => {
    const { run } = await withRider();
    await run('rider add {"name":"Bea"}');
    const found = async (query) =>
      (await run(`riders ${JSON.stringify(query)}`)).riders.map(({ name }) => name);
    for (const search of ["%", "ödÖn", "odon", "'"]) expect(await found({ search })).toEqual([NAME]);
    expect(await found({ search: "_" })).toEqual([]);
    expect(await found({ limit: 1, offset: 1 })).toEqual(["Bea"]);
  });

  it("edits in part, and shows a change in the channels", async () => {
    const { run, events } = await withRider();
    expect((await run('rider edit 1 {"notes":""}')).rider).toMatchObject({ name: NAME, notes: "" });
    expect((await run('fitting edit 1 {"tilt_deg":null}')).fitting).toMatchObject({
      height_mm: 731.5,
      tilt_deg: null,
    });
    await run('recording edit 1 {"label":"New","fitting_id":null}');
    expect(events.at(-1)).toEqual({ wsevent: "library" });
    expect(await run("result 1")).toMatchObject({ label: "New", fitting_id: null });
    const ids = async (query) => (await run(`recordings ${query}`)).recordings.map(({ id }) => id);
    expect([await ids(""), await ids('{"fitting_id":null}'), await ids('{"rider_id":1}')]).toEqual([
      [2, 1],
      [1],
      [2],
    ]);
  });

  it.each([
    ["rider add", "name is missing."],
    ['rider add {"name":" "}', "name must not be empty."],
    ['rider add {"name":"a\\u0000b"}', "name must have no control characters."],
    [`rider add {"name":"${"a".repeat(201)}"}`, "name must have at most 200 characters."],
    ['rider edit 1 {"id":2}', "id is not a known key."],
    ['fitting add 1 {"tilt_deg":true}', "tilt_deg must be a number from -90 to 90."],
    ["fitting add 9", "There is no rider 9."],
    ['recording edit 1 {"fitting_id":9}', "There is no fitting 9."],
    ['recordings {"limit":501}', "limit must be a whole number from 0 to 500."],
    ["riders []", expect.stringContaining("one JSON object")],
  ])("refuses bad fields (%#)", async (line, detail) => {
    expect(await (await withRider()).saddle.command(line)).toMatchObject([{ wsevent: "error", detail }]);
  });

  it("deletes a rider from the channels, the database and its log, and gives no id twice", async () => {
    const file = scratchDatabase();
    const { run } = await withRider({ file });
    const traces = () => {
      const bytes = Buffer.concat(
        readdirSync(dirname(file)).map((name) => readFileSync(join(dirname(file), name))),
      );
      return ["DROP TABLE", "secret-note", "secret-saddle", "secret-label", "ESRCTE", "mean_image"].filter(
        (text) => bytes.includes(text),
      );
    };
    expect(traces()).toHaveLength(6);
    expect(await run("rider delete 1", "status")).toMatchObject({
      selected: null,
      channel1: { finished: false },
      channel2: { finished: false },
    });
    expect(traces()).toEqual([]);
    expect((await run('rider add {"name":"B"}')).rider.id).toBe(2);
  });
});

describe("a deletion that a stop cuts short", () => {
  it("is finished at the next start", async () => {
    const file = scratchDatabase();
    const first = await withRider({ file });
    const deleting = first.saddle.command("rider delete 1");
    while (first.store.riders.get(1)) await Promise.resolve();
    await first.stop();
    await deleting;
    expect(readFileSync(file).includes("mean_image")).toBe(true);
    expect((await bench({ file }).run("riders")).total).toBe(0);
    await expect.poll(() => readFileSync(file).includes("mean_image")).toBe(false);
  });
});

describe("the routes", () => {
  it.each(["log", "csv", "json"])(
    "gives a recording as .%s, which opens with the same raw images",
    async (ending) => {
      const { fetch, post, json } = await withRider();
      const response = await fetch(`/recordings/1.${ending}`);
      expect(response.headers.get("content-disposition")).toContain(
        `filename="recording-1-secret-label.${ending}"`,
      );
      expect(await (await post("/channels/3", response.body)).json()).toMatchObject({
        frames: 10,
        simulated: true,
      });
      expect((await json("/channels/3/images")).images[9]).toEqual([
        0x5345, 0x4352, 0x4554, 0x5345, 0x4352, 0x4554,
      ]);
    },
  );

  it("keeps fractions and large values, and plays back at most 500 images, in the mat's unit", async () => {
    const { json, run, ride, mat } = await withRider();
    expect(await json("/channels/2/images")).toMatchObject({
      t: [null, null],
      images: [{ 0: 0.1 }, { 0: 70000 }],
    });
    mat.mat = { ...mat.mat, unit: "kPa", scale: 0.5 };
    await run("record 1");
    await ride(1000, undefined, 1);
    const { images } = await json("/channels/1/images?from=2&count=9999");
    expect([images.length, images[0]]).toEqual([500, [0.5, 0, 1.5, 2, 2.5, 4]]);
  });

  it("gives pictures, and leaves other paths alone", async () => {
    const { fetch } = await withRider();
    for (const channel of [0, 1]) {
      expect(Buffer.from(await (await fetch(`/channels/${channel}.jpg`)).arrayBuffer()).readUInt16BE()).toBe(
        0xffd8,
      );
    }
    expect(await fetch("/index.html")).toBeUndefined();
    for (const path of ["/channels/3.jpg", "/recordings/9.log", "/riders/9.json"]) {
      expect((await fetch(path)).status).toBe(404);
    }
  });

  it("leaves a channel as it was when an upload is refused", async () => {
    const { post, fetch, record, run, store } = bench();
    const before = await record();
    const good = "1 2 3 4 5 6\n";
    const refusals = await Promise.all([
      post("/channels/1?grid=2x3", good),
      post("/channels/1?grid=2x3&force=1", `${good.repeat(20_000)}1 2 3\n${good}`),
      post("/channels/1?grid=big&force=1", good),
      fetch("/channels/2", { method: "POST", body: good, headers: { "content-length": `${2 ** 28 + 1}` } }),
      post("/channels/3", good),
    ]);
    expect(await Promise.all(refusals.map(async (each) => [each.status, (await each.json()).msg]))).toEqual([
      [400, expect.stringContaining("unstored")],
      [400, "Unreadable file"],
      [400, "Invalid grid"],
      [413, "File too large"],
      [429, "Too many uploads"],
    ]);
    expect(await run("result 1")).toEqual(before);
    expect(store.takes.drafts()).toEqual([]);
  });
});

describe("a rider file", () => {
  it("round-trips exactly, also reformatted and in pieces of one byte", async () => {
    const source = await withRider();
    const file = await source.text("/riders/1.json");
    const bytes = Buffer.from(JSON.stringify(JSON.parse(file), null, 2));
    for (const body of [file, ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte)))]) {
      const { post, text, run } = bench();
      expect(await (await post("/riders", body)).json()).toEqual(await source.run("rider show 1"));
      expect(await text("/riders/1.json")).toBe(file);
      for (const id of [1, 2]) {
        expect(await run(`retrieve ${id} ${id}`, `result ${id}`)).toEqual(await source.run(`result ${id}`));
      }
    }
  });

  it("adds nothing from a file that is cut short, wrong or newer", async () => {
    const file = await (await withRider()).text("/riders/1.json");
    const { post, run, store } = bench();
    const broken = fc.oneof(
      fc.nat(file.length - 2).map((length) => file.slice(0, length)),
      fc.json(),
      fc.constantFrom(
        file.replace('"version":1', '"version":2'),
        file.replace("70000,", ""),
        file.replace('"frames":2', '"frames":3'),
        file.replace('"frames":2', '"frames":1'),
        file + file,
      ),
    );
    const isRefused = async (body) => (await post("/riders", body)).status === 400;
    await fc.assert(fc.asyncProperty(broken, isRefused), { seed: 4, numRuns: 150 });
    expect([(await run("riders")).total, (await run("recordings")).total, store.takes.drafts()]).toEqual([
      0,
      0,
      [],
    ]);
  });
});
