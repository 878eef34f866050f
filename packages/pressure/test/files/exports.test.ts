import { describe, expect, it } from "vitest";
import { EXPORTS } from "./exports.ts";
import { GRID, IMAGES, read, SAMPLES, write } from "./support.ts";

const MATS = {
  tactilus: { ...GRID, pitchMm: 10, unit: "mmHg", threshold: 0 },
  pliance: { ...GRID, pitchMm: 10, unit: "kPa", threshold: 0 },
  emed: { ...GRID, pitchMm: 10, unit: "kPa", threshold: 0 },
  footscan: GRID,
};
const SAVED = {
  "as exported": (text) => text,
  "in a code page with CRLF": (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with decimal commas": (text) => text.replace(/(\d)\.(\d)/g, "$1,$2"),
  "with semicolons": (text) => text.replaceAll("\t", ";"),
  "with commas": (text) => text.replaceAll("\t", ","),
};

describe.each(Object.entries(EXPORTS))("%s", (format, text) => {
  it.each(Object.entries(SAVED))("is read %s", async (_, save) => {
    const { mat, ...recording } = await read(save(text), {}, 11);
    expect(mat).toEqual(MATS[format]);
    expect(recording).toMatchObject({ format, images: IMAGES, times: [0, 50], notices: [] });
  });
});

it.each([
  ["tactilus", EXPORTS.tactilus],
  ["emed", EXPORTS.emed],
  ["footscan", EXPORTS.footscan],
  ["tekscan", SAMPLES.tekscan],
  ["xsensor", SAMPLES.xsensor],
])("keeps the whole images of a cut %s export, and says so", async (_, text) => {
  const { images, notices } = await read(text.slice(0, text.indexOf("1.234") - 1));
  expect(images).toEqual([IMAGES[0]]);
  expect(notices).toEqual([expect.stringMatching(/cut short/)]);
});

it("reads footscan's second foot as the second sensor", async () => {
  const recording = await read(EXPORTS.footscan, { sensor: 2 });
  expect(recording).toMatchObject({ mat: { cols: 2, rows: 3 }, images: IMAGES, sensors: 2, rateHz: 20 });
});

it("takes Tactilus' pitch from a later frame if the first is empty, and its shape from the centre", async () => {
  const frame = (rows, area, x, y) =>
    `FRAME 1(psi)\n${rows}\n\nCenter (x)\t\t${x} in\nCenter (y)\t\t${y} in\nContact Area\t\t${area} in²\n`;
  const { mat, images } = await read(frame("0\t0\n0\t0", 0, 0, 0) + frame("1\t1\n1\t1", 8, 1, 2));
  expect(mat).toMatchObject({ pitchMm: 25.4, rowPitchMm: 50.8, unit: "psi" });
  expect(images).toHaveLength(2);
});

it("joins emed's pages of one picture, and takes the unit from the forces", async () => {
  const page = (rows) => `Page 1\nSensor size: 1.0x1.0 cm\nPict-No.: 1\n${rows}\n\f\n`;
  const recording = await read(page("\t7\t8\n1\t1\t2\n2\t4\t5") + page("\t9\tForce\n1\t3\t6\n2\t6\t15"));
  expect(recording).toMatchObject({ mat: { ...GRID, unit: "N/cm²" }, images: [[1, 2, 3, 4, 5, 6]] });
});

describe("Tekscan", () => {
  const withHeader = (lines) => SAMPLES.tekscan.replace("UNITS KPa", lines);

  it.each([
    ["NOISE_THRESHOLD 3\nSATURATION_PRESSURE 900 KPa\nUNITS raw", { threshold: 3 }],
    [
      "NOISE_THRESHOLD 3\nSATURATION_PRESSURE 1400.5 KPa\nUNITS KPa",
      { unit: "KPa", threshold: 0, saturation: 1400.5 },
    ],
    ["SATURATION_PRESSURE 200 PSI\nUNITS KPa", { unit: "KPa" }],
    ["COMMENTS:\nrows were taped\nUnits swapped\nSTART_FRAME 5\nUNITS raw", {}],
  ])("reads the header %j", async (lines, facts) => {
    expect((await read(withHeader(lines))).mat).toEqual({ ...GRID, pitchMm: 12.7, ...facts });
  });

  it("reads rows with runs of empty cells", async () => {
    const rows = ["B,B,B,0,0,0,7", "0,0,0,0,0,0,0", "B,B,70000,0,0,B,B", "0,0,0.5,0,0,10,0,,"];
    const { images } = await read(
      `DATA_TYPE MOVIE\nROWS 4\nCOLS 7\nASCII_DATA @@\n${`Frame 1\n${rows.join("\n")}\n`.repeat(2)}`,
    );
    const image = rows.flatMap((row) => row.split(",", 7).map((cell) => Number(cell) || 0));
    expect(images).toEqual([image, image]);
  });

  it("times frames by their numbers, and counts the missing ones", async () => {
    const text = withHeader("START_FRAME 5\nEND_FRAME 45")
      .replace(/Frame 5.*/, "Frame 5")
      .replace(/Frame 6.*/, "Frame 45");
    expect(await read(text)).toMatchObject({
      times: [0, 4000],
      notices: [expect.stringMatching(/39 of them/)],
    });
  });

  it("trims a unit, and says when it is not known", async () => {
    expect((await read(withHeader("UNITS inH2O"))).notices).toEqual([
      expect.stringMatching(/"inH2O" is not known/),
    ]);
    const padded = await write("json", { mat: { ...GRID, unit: "kPa" }, images: [{ values: IMAGES[0] }] });
    expect(await read(padded.replace("kPa", "kPa "))).toMatchObject({ mat: { unit: "kPa" }, notices: [] });
  });
});

it("keeps the values at XSENSOR's threshold loaded", async () => {
  expect((await read(`Threshold:,51.72\n${SAMPLES.xsensor}`)).mat.threshold).toBe(51.71);
});

it.each(["log", "csv", "json"])("keeps the threshold and the saturation level in a %s", async (format) => {
  const mat = { ...GRID, threshold: 0, saturation: 1400 };
  const text = await write(format, { mat, images: [{ values: IMAGES[0] }] });
  expect((await read(text)).mat).toEqual(mat);
  if (format !== "log") expect(text).toMatch(/recording,2|"version":2/);
});

it.each([
  [EXPORTS.pliance.replace("electrical:", "left insole: 1,2,"), {}, /novel pedar export/],
  [EXPORTS.pliance.replace(/sensor 4.*/s, ""), {}, /pliance.*corners/],
  [EXPORTS.pliance.replaceAll("2 2 3 3", "2 2 3.5 3.5"), {}, /do not lie on a grid/],
  [EXPORTS.emed.replace(/^31\t2\t.*\n/m, "").replace("MPP", "Pict-No.: 3"), {}, /lacks a row/],
  [EXPORTS.footscan, { sensor: 3 }, /no sensor 3/],
  [EXPORTS.tactilus.replace("1400", "x"), {}, /line 4: value 1, "x"/],
  ['// note\n{\n"format": "sattel-recording"}', {}, /line 1: .*JSON/],
])("refuses case %#", (text, options, cause) => expect(read(text, options)).rejects.toThrow(cause));
