import { csvCell, readRecording } from "@sattel/pressure/files";
import { describe, expect, it } from "vitest";
import { GRID, IMAGES, JSON_SAMPLE, read, SAMPLES, write } from "./support.ts";

const debug = (facts) =>
  JSON.stringify({ btevent: "debug", msg: "Streaming", n_cols: 3, n_rows: 2, ...facts });

describe("a btagent log", () => {
  it("takes its facts from the debug line, and passes over other messages", async () => {
    const facts = { pitch_mm: 15, unit: "kPa", scale: 0.5, simulated: true, rate_hz: 20 };
    const log = ["[{'name': 'SmartCover', 'paired': True}]", debug(facts), "1,2,3,4,5,6"];
    log.push('{"btevent":"debug","msg":"Dropped","dropped":4}', debug(facts), "6,5,4,3,2,70000");
    expect(await read(log.join("\n"))).toMatchObject({
      format: "log",
      mat: { ...GRID, pitchMm: 15, unit: "kPa", scale: 0.5 },
      simulated: true,
      images: [
        [1, 2, 3, 4, 5, 6],
        [6, 5, 4, 3, 2, 70_000],
      ],
      times: [0, 50],
      notices: [expect.stringMatching(/dropped 4/)],
    });
  });

  it.each(["6,5,4", "6,5,4,3,2,", '{"btevent": "discon', "6,5\0\0\0\0"])(
    "leaves out a last line %j",
    async (cut) => {
      const { images, notices } = await read(`${debug()}\n1,2,3,4,5,6\n${cut}`);
      expect(images).toEqual([[1, 2, 3, 4, 5, 6]]);
      expect(notices).toEqual([expect.stringMatching(/Line 3.*cut short/)]);
    },
  );

  it("takes 448 values as 16 x 28", async () => {
    expect((await read(Array(448).fill(7).join())).mat).toEqual({ cols: 16, rows: 28 });
  });

  it("takes any object with cols and rows as the grid", async () => {
    const { mat } = await read("1,2,3,4,5,6", { grid: { ...GRID, simulated: true } });
    expect(mat).toEqual(GRID);
  });

  it("lets options supply only what the file does not say", async () => {
    const options = { pitchMm: 10, rateHz: 4 };
    const recording = await read(`${debug({ pitch_mm: 15 })}\n1,2,3,4,5,6\n1,2,3,4,5,6`, options);
    expect(recording).toMatchObject({ mat: { pitchMm: 15 }, times: [0, 250] });
    expect(recording.notices).toEqual([expect.stringMatching(/15 mm is used, not 10/)]);
  });
});

describe("other formats", () => {
  it.each([
    ["blank lines", SAMPLES.blocks],
    ["labels", `Frame 1\n${SAMPLES.blocks.replace("\n\n", "\nFrame 2\n")}`],
    ["wider gaps", SAMPLES.blocks.replaceAll("\n", "\n\n")],
  ])("learns the grid of stacked blocks from %s", async (_, text) => {
    expect(await read(text)).toMatchObject({ format: "table", mat: GRID, images: IMAGES });
  });

  it("reads Tekscan's geometry and frame times", async () => {
    const { mat, images, times, rateHz } = await read(SAMPLES.tekscan);
    expect(mat).toEqual({ ...GRID, pitchMm: 12.7, unit: "KPa" });
    expect({ images, times, rateHz }).toEqual({ images: IMAGES, times: [0, 200], rateHz: 10 });
  });

  it("reads either XSENSOR sensor, past midnight", async () => {
    const mat = { ...GRID, pitchMm: 8.6, rowPitchMm: 12, unit: "mmHg" };
    expect(await read(SAMPLES.xsensor)).toMatchObject({ mat, sensors: 2, images: IMAGES, times: [0, 13] });
    expect((await read(SAMPLES.xsensor, { sensor: 2 })).images).toEqual(IMAGES.map((i) => i.toReversed()));
  });

  it("keeps a semicolon or a tab in a comma-separated line as text", async () => {
    expect((await read(SAMPLES.xsensor.replace("mmHg", "mm;Hg"))).mat.unit).toBe("mm;Hg");
    expect((await read(SAMPLES.tekscan.replace("52.54PM", "52.54PM\tnote"))).times).toEqual([0, 200]);
  });

  it("leaves out times that a spreadsheet has shortened", async () => {
    const { times, notices } = await read(SAMPLES.xsensor.replace(/ \d\d:(\d\d:\d\d\.\d)\d\d/g, "$1"));
    expect(times).toEqual([undefined, undefined]);
    expect(notices).toEqual([expect.stringMatching(/not exact/)]);
  });

  it("reads JSON that is indented and has its keys sorted", async () => {
    const sorted = Object.fromEntries(
      Object.entries(JSON.parse(JSON_SAMPLE)).sort(([a], [b]) => a.localeCompare(b)),
    );
    expect(await read(JSON.stringify(sorted, null, 2))).toEqual(await read(JSON_SAMPLE));
  });
});

describe("a refusal names the line and the cause", () => {
  const grid = { grid: GRID };
  it.each([
    ["", {}, /no image/],
    ["1,2,3,4,5,6\n1,2,3,4,5,6\n", {}, /line 1: it has 6 values.*`grid`/],
    ["1", { pitchMm: -1 }, /`pitchMm` must be a number/],
    ["1", { rateHz: "fast" }, /`rateHz` must be a number/],
    ["1", { sensor: 0 }, /`sensor` must be/],
    [`${debug()}\n1,2,3,4,5,6\n`, { grid: { cols: 2, rows: 3 } }, /line 1: .*3x2, not 2x3/],
    [`${debug()}\n1,2,3,4,5,6\n${debug({ unit: "kPa" })}\n`, {}, /line 3: unit changes/],
    [debug({ n_cols: 999, n_rows: 999 }), {}, /line 1: .*65536 cells/],
    ["1,2,3,4,5,6\n1,2,3\n1,2,3,4,5,6\n", grid, /line 2: it has 3 values/],
    ["1,2,3,4,5,6\nbroken\n1,2,3,4,5,6\n", grid, /line 2: "broken" is not a row/],
    ["x,2,3,4,5,6\n1,2,3,4,5,6\n", grid, /line 1: value 1, "x", is not a number/],
    ["1,2,3,4,5,6\n#N/A,2,3,4,5,6\n", grid, /line 2: value 1/],
    ["1,2,,4,5,6\n", grid, /line 1: value 3 is empty/],
    ["1,2,-3,4,5,6\n", grid, /"-3", is not a pressure/],
    ["1;2;1.234;4;5;6\n", grid, /line 1: .*may mean 1.234 or 1234/],
    ["1\t2\t1,234\t4\t5\t6\n", grid, /line 1: .*may mean 1234 or 1.234/],
    ["1;2,5;3;4;5;6\n1;2.5;3;4;5;6\n", grid, /line 2: .*decimal mark/],
    ["1,2,3\n4,5,6\n\n1,2,3\n\n1,2,3\n4,5,6\n\n1,2,3\n", {}, /line 7: .*missing row/],
    ["1,2,3\n4,5,6\n\n1,2,3\n", {}, /ends after 1 of 2 rows/],
    [SAMPLES.tekscan.replace("1400,5,B\n", ""), {}, /line 13: .*1 of 2 rows/],
    [SAMPLES.tekscan, { sensor: 2 }, /no sensor 2/],
    [SAMPLES.xsensor, { sensor: 3 }, /no sensor 3.*only 2/],
    [SAMPLES.xsensor.replace("1400,5,0", "oops"), {}, /line 13: .*"oops"/],
    [SAMPLES.xsensor.replace("FRAME,2\n", ""), {}, /"FRAME" line is missing/],
    [SAMPLES.csv.replace("recording,1", "recording,3"), {}, /version 3.*update/],
    [SAMPLES.csv.replace("r0c0,r0c1", "r0c1,r0c0"), {}, /column 3 should be r0c0/],
    [SAMPLES.csv.replace("\n0,0,", "\n0,99,"), {}, /image 2 runs backwards/],
    [JSON_SAMPLE.slice(0, -4), {}, /cut short/],
    [JSON_SAMPLE + JSON_SAMPLE, {}, /line 5: /],
    [JSON_SAMPLE.replace("12.5", "null"), {}, /line 2: image 1 has a value/],
    ['{"name":"x"}', {}, /not a recording/],
    [
      Buffer.from(SAMPLES.csv.replace("²", "\xa9\xf7"), "latin1"),
      {},
      /line 6: unit .*save the file as UTF-8/,
    ],
    [SAMPLES.xsensor.replace("mmHg", "mmHg\0"), {}, /line 1: unit must be/],
    [SAMPLES.xsensor.replace("Rows,2", "Rows"), {}, /n_rows .*not empty or text/],
    [JSON_SAMPLE.replace('"n_cols":3', '"n_cols":"3"'), {}, /not the text "3"/],
    ["PK\x03\x04", {}, /damaged workbook.*save the sheet as CSV/],
  ])("case %#", (text, options, cause) => expect(read(text, options)).rejects.toThrow(cause));
});

describe("streaming", () => {
  it.each(["log", "csv", "json"])(
    "reads an endless %s only as far as asked, and closes it",
    async (format) => {
      const sample = await write(format, { mat: GRID, images: IMAGES.map((values) => ({ values })) });
      const [, start, last] = /^(.*\n)(?=.*1\.234)(.*?)\n/s.exec(sample.replace("\n]}", ",")) ?? [];
      let [sent, closed] = [0, false];
      function* endless() {
        try {
          yield Buffer.from(start);
          for (; ; sent++) yield Buffer.from(`${last}\n`);
        } finally {
          closed = true;
        }
      }
      let count = 0;
      for await (const _ of (await readRecording(endless())).images) if (++count === 3000) break;
      expect(sent).toBeLessThanOrEqual(3000);
      expect(closed).toBe(true);
    },
  );

  it.each([
    ["", /line 1: .*longer than 2 MiB/],
    ['{"label":"', /4 MiB/],
  ])("refuses an endless line after %j", (start, cause) => {
    function* endless() {
      yield Buffer.from(start);
      for (;;) yield Buffer.alloc(65_536, "1");
    }
    return expect(readRecording(endless())).rejects.toThrow(cause);
  });
});

describe("writing", () => {
  it.each([
    ["plain", "plain"],
    ["=1+1", "'=1+1"],
    [" @x", `"' @x"`],
    ['a "b", c', '"a ""b"", c"'],
    ["a;=1+1", `"a;'=1+1"`],
  ])("keeps %j text in a spreadsheet", (text, cell) => expect(csvCell(text)).toBe(cell));

  it("refuses an image that would not read back", async () => {
    await expect(write("csv", { mat: GRID, images: [{ values: [1] }] })).rejects.toThrow(/image 1.*3x2/);
  });
});
