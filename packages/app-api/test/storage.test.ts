import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { openStore, StoreError } from "@sattel/app-api/sqlite";
import Database from "libsql";
import { describe, expect, it } from "vitest";
import { scratchFile } from "../../../test/support/programs.ts";
import { bench, scratchDatabase } from "./bench.ts";

const VERSION_1 = readFileSync(new URL("fixtures/version-1.sql", import.meta.url), "utf8");

function databaseOf(sql) {
  const file = scratchDatabase();
  mkdirSync(dirname(file));
  const database = new Database(file);
  database.exec(sql);
  database.close();
  return file;
}

function damaged(change) {
  const file = databaseOf(VERSION_1);
  writeFileSync(file, change(readFileSync(file)));
  return file;
}

describe("openStore", () => {
  it.skipIf(process.platform === "win32")("makes files that only the user can read", () => {
    const file = scratchDatabase();
    const { store } = bench({ file });
    store.settings.set("a", "b");
    const mode = (path) => statSync(path).mode & 0o777;
    expect([dirname(file), file, `${file}-wal`].map(mode)).toEqual([0o700, 0o600, 0o600]);
  });

  it.each([
    ["newer release", () => databaseOf(`${VERSION_1}; PRAGMA user_version = 99; PRAGMA journal_mode = WAL`)],
    ["not a Sattel database", () => databaseOf("CREATE TABLE recipes (name)")],
    ["not a Sattel database", () => scratchFile("sattel.db", "Dear diary, ".repeat(100))],
    ["not a Sattel database", () => scratchFile("sattel.db", "x")],
    ["damaged", () => damaged((bytes) => bytes.subarray(0, bytes.length / 2))],
    ["damaged", () => damaged((bytes) => bytes.fill(0xff, 4096 * 8, 4096 * 9))],
  ])("refuses a file, and leaves it untouched: %s", (cause, make) => {
    const file = make();
    const before = readFileSync(file);
    expect(() => openStore(file)).toThrow(new RegExp(`^.*sattel\\.db .*${cause}.*$`));
    expect(readFileSync(file).equals(before)).toBe(true);
    expect(readdirSync(dirname(file))).toEqual(["sattel.db"]);
  });

  it("refuses a folder that cannot be made", () => {
    expect(() => openStore(join(scratchFile("file", ""), "sattel.db"))).toThrow(/cannot be written/);
  });

  it("refuses a second opener until the first has closed", () => {
    const file = scratchDatabase();
    for (const value of ["new", "opened again"]) {
      const store = openStore(file);
      expect(() => openStore(file)).toThrow(/in use by another program/);
      store.settings.set("a", value);
      store.close();
      expect(() => store.settings.all()).toThrow(StoreError);
    }
    expect(bench({ file }).store.settings.all().get("a")).toBe("opened again");
  });

  it("keeps a result of version 1 as it was computed, also through a rider file", async () => {
    const old = bench({ file: databaseOf(VERSION_1) });
    const stored = await old.run("retrieve 1", "result 3");
    expect(stored).not.toHaveProperty("warnings");
    const { post, run } = bench();
    await post("/riders", await old.text("/riders/1.json"));
    const imported = await run("retrieve 1", "result 3");
    expect(imported).toMatchObject({
      mean_image: stored.mean_image,
      left_pct: stored.left_pct,
      threshold: 0,
    });
    expect(imported).not.toHaveProperty("warnings");
  });

  it("opens a database of version 1 whole", async () => {
    const { run, json, text } = bench({ file: databaseOf(VERSION_1) });
    expect(await run("status")).toMatchObject({
      mask: { name: "Narrow", pattern: "010000" },
      colorcontrast: 3,
      selected: {
        rider: { name: "Test Ö", notes: "Left knee" },
        fitting: {
          saddle: "Model A",
          height_mm: 731.5,
          tilt_deg: -1,
          sit_bone_distance_mm: 120,
          notes: "First",
        },
      },
    });
    expect(await run("retrieve 1", "result 3")).toMatchObject({
      label: "Before",
      fitting_id: 1,
      mask: "Narrow",
      mean_image: [1, 0, 3, 4, 5, 6.5],
      sensors: [{ key: "heart_rate", mean: 120 }],
    });
    expect(await text("/recordings/1.sensors.csv")).toContain("0.06,heart_rate,120,bpm,Strap");
    expect(await json("/channels/3/images")).toMatchObject({ t: [50, 150], images: [{ 5: 6 }, { 5: 7 }] });
    expect((await json("/channels/2/images")).images).toMatchObject([{ 0: 0.1 }, { 0: 70000 }]);
    expect(await run("result 1")).toMatchObject({
      frames: 3,
      recovered: true,
      gaps: [{ from_s: 0.05, to_s: 0.15 }],
      sensors: [{ max: 130, trace: { t_s: [0.06, 0.2], values: [130, null] } }],
    });
  });

  it("lists 10,000 recordings in pages, without their images or results", async () => {
    const file = databaseOf(`${VERSION_1};
      WITH RECURSIVE n(id) AS (SELECT 100 UNION ALL SELECT id + 1 FROM n WHERE id < 10098)
      INSERT INTO takes SELECT id, 0, NULL, '' FROM n;
      INSERT INTO recordings SELECT id, id, 1, '', '2030-01-01T00:00:00.000Z', 1, 1, 0 FROM takes WHERE id >= 100;
      DROP TABLE images; DROP TABLE outcomes`);
    const store = openStore(file);
    const { total, recordings } = store.recordings.list({ rider_id: 1, limit: 2, offset: 9998 });
    store.close();
    expect([total, recordings.map(({ id }) => id)]).toEqual([10_000, [100, 1]]);
  });
});

describe("a full disk", () => {
  it("is a clear error, harms nothing stored, and keeps the recording until there is room", async () => {
    const file = scratchDatabase();
    const { run, ride, mat, events, refusal, json, stop } = bench({
      store: openStore(file, { maxBytes: 900_000 }),
    });
    mat.mat = { ...mat.mat, cols: 16, rows: 28 };
    const image = (n) => Array(448).fill(n);
    for (const seconds of [1, 40]) {
      await run(`record ${seconds}`);
      await ride(seconds * 1000, image);
      await run("store 1");
    }
    const stored = await run("retrieve 1", "result 3");
    await run("record 40 2");
    await ride(40_000, image);
    expect(events.filter(({ wsevent }) => wsevent === "error").map(({ msg }) => msg)).toEqual([
      "Disk full",
      "Disk full",
    ]);
    expect(await refusal("store 2")).toBe("Disk full");
    expect(events.filter(({ wsevent }) => wsevent === "stored")).toHaveLength(2);
    const shown = await json("/channels/2/images");
    expect(shown.images.map(([first]) => first)).toEqual([...Array(400).keys()]);

    await run("recording delete 2", "store 2");
    await stop();
    const next = bench({ file });
    expect(await next.run("retrieve 1", "result 3")).toEqual(stored);
    await next.run("retrieve 3");
    expect(await next.json("/channels/3/images")).toEqual(shown);
  });
});
