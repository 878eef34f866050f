import { readRecording, writeRecording } from "@sattel/pressure/files";

/** Reads text or bytes whole, into plain data. All chunks share one buffer, which a reader must allow. */
export async function read(content, options = {}, chunkSize = Number.POSITIVE_INFINITY) {
  const bytes = Buffer.from(content);
  function* chunks() {
    const buffer = Buffer.alloc(Math.min(chunkSize, bytes.length));
    for (let at = 0; at < bytes.length; at += chunkSize) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
  }
  const recording = await readRecording(chunks(), options);
  const [images, times] = [[], []];
  for await (const { values, t } of recording.images) {
    images.push(Array.from(values));
    times.push(t);
  }
  return { ...recording, images, times };
}

export async function write(format, recording) {
  const parts = [];
  for await (const part of writeRecording(format, recording)) parts.push(part);
  return Buffer.concat(parts).toString();
}

export const GRID = { cols: 3, rows: 2 };
export const IMAGES = [
  [0, 12.5, 3, 1400, 5, 0],
  [7, 0, 1.234, 2, 0, 9],
];

const rowsOf = (image) => [image.slice(0, 3).join(), image.slice(3).join()];
const text = (...lines) => `${lines.flat(2).join("\n")}\n`;
const sensor = (name, image) => [
  [`SENSOR,${name}`, "Rows,2", "Columns,3", "Sensel Width (cm),0.86", "Sensel Height (cm),1.2"],
  ["Contact Area (cm²),4.13", "SENSELS"],
  rowsOf(image),
];
const frame = (number, time, image) =>
  [
    [`FRAME,${number}`, "Date, 2024 Mar 01", `Time, ${time}`],
    ...sensor("Left", image),
    ...sensor("Right", image.toReversed()),
    ["GROUP,1", "Name,Heel", "SENSELS", "1,2"],
  ].flat();
const own = {
  mat: { ...GRID, pitchMm: 15, unit: "N/cm²" },
  images: IMAGES.map((values, at) => ({ values, t: at * 33.333 })),
};

/** The same two images in every format that is a table of some kind. */
export const SAMPLES = {
  lines: text(IMAGES.map(String)),
  blocks: text(rowsOf(IMAGES[0]), "", rowsOf(IMAGES[1])),
  tekscan: text(
    ["DATA_TYPE MOVIE", "ROWS 2", "COLS 3", "ROW_SPACING 0.5 inches", "COL_SPACING 1.27 centimeters"],
    ["SECONDS_PER_FRAME 0.1", "UNITS KPa", "ASCII_DATA @@", ""],
    ["Frame 5, 0.4,, 3/1/2024 6:21:52.34PM", "B,12.5,3", "1400,5,B", ""],
    ["Frame 6, 0.6,, 3/1/2024 6:21:52.54PM", rowsOf(IMAGES[1]), "@@"],
  ),
  xsensor: text("Units:,mmHg", frame(1, "23:59:59.990", IMAGES[0]), frame(2, "00:00:00.003", IMAGES[1])),
  csv: (await write("csv", own)).slice(1).replaceAll("\r", ""),
};
export const JSON_SAMPLE = await write("json", own);
