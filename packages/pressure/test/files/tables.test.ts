import { expect, it } from "vitest";
import { GRID, read } from "./support.ts";

const IMAGES = [
  [0, 10, 0, 20, 40, 5],
  [0, 12, 0, 22, 44, 6],
  [1, 14, 0, 24, 48, 7],
];
const TIMES = [0, 50, 100];
const UNTIMED = [undefined, undefined, undefined];
const table = (heading, line) =>
  `${[...(heading ? [heading] : []), ...IMAGES.map((image, at) => line(image, at))].join("\n")}\n`;
const seconds = (at) => (10 + at / 20).toFixed(3);
const indexed = table("", (image, at) => `${at + 7},0,${image.slice(0, 3)}\n${at + 7},1,${image.slice(3)}`);

const TABLES = [
  ["ISO times", table("time,1,2,3,4,5,6", (v, at) => `2024-01-08T09:05:${seconds(at)}+01:00,${v}`), TIMES],
  ["times without a heading", table("", (v, at) => `08.01.2024 09:05:${seconds(at)},${v}`), TIMES],
  ["seconds", table("Time (s),a,b,c,d,e,f,Sum", (v, at) => `${seconds(at)},${v},75`), TIMES],
  [
    "Unix times",
    table("id,timestamp,x,p_01,p_02,p_03,p_04,p_05,p_06,bad", (v, at) => `1,${17e11 + at * 50},-3,${v},0`),
    TIMES,
  ],
  ["a word as the label", table("p0,p1,p2,p3,p4,p5,label", (v) => `${v},upright`), UNTIMED],
  [
    "a label that may be empty",
    table("note,p0,p1,p2,p3,p4,p5,label", (v, at) => (at ? `a,${v},3` : `,${v},`)),
    UNTIMED,
  ],
  ["a label without a heading", table("", (v) => `${v},upright`), UNTIMED],
  ["pandas' index", table(",0,1,2,3,4,5", (v, at) => `${at},${v}`), UNTIMED],
  ["a numbered heading", table("0,1,2,3,4,5", String), UNTIMED],
  ["a heading for each take", table("", (v) => `0,1,2,3,4,5\n${v}`), UNTIMED],
  ["NumPy's heading", table("# class,s1,s2,s3,s4,s5,s6", (v) => `2,${v}`), UNTIMED],
  ["a name for each row", table("A1,A2,A3,B1,B2,B3,class", (v) => `${v},2`), UNTIMED],
  ["frame numbers", table("", (v, at) => `${at + 31},${v}`), UNTIMED],
  ["frame and row numbers", indexed, UNTIMED],
];

it.each(TABLES)("reads a table with %s", async (_, text, times) => {
  for (const saved of [text, text.replaceAll(",", "\t"), text.replaceAll("\n", ",,\n"), text.trimEnd()])
    expect(await read(saved, { grid: GRID })).toMatchObject({ images: IMAGES, times });
});

it.each([
  ["row numbers, between double tabs", indexed.replaceAll(",", "\t\t")],
  ["the cells' names", table("r0c0,r0c1,r0c2,r1c0,r1c1,r1c2", String)],
])("takes the grid from %s", async (_, text) => {
  expect(await read(text)).toMatchObject({ mat: GRID, images: IMAGES });
});

it("takes the unit from statistics columns", async () => {
  const text = table("Frame,Average Pressure (mmHg),0,1,2,3,4,5", (v, at) => `${at},18.75,${v}`);
  expect(await read(text, { grid: GRID })).toMatchObject({
    mat: { unit: "mmHg" },
    images: IMAGES,
    notices: [],
  });
});

it("reads two runs of cells as two sensors", async () => {
  const text = table("L1,L2,L3,L4,L5,L6,R1,R2,R3,R4,R5,R6", (v) => `9,9,9,9,9,9,${v}`);
  expect(await read(text, { grid: GRID, sensor: 2 })).toMatchObject({ sensors: 2, images: IMAGES });
});

it.each([
  [table("", (v) => `${v},3`), 0],
  [table("", (v) => `3,${v}`), 1],
  [table("time,1,2,3,4,5,6", (v, at) => `09:05:${seconds(2 - at)},${v}`), 1],
  [table("p1,p10,p2,p3,p4,p5", String), 0],
])("lets `skipColumns` decide doubtful table %#", async (text, skipColumns) => {
  await expect(read(text, { grid: GRID })).rejects.toThrow(/`skipColumns`/);
  expect((await read(text, { grid: GRID, skipColumns })).images).toEqual(IMAGES);
});

it.each([
  [table("time,1,2,3,4,5,6", (v) => `09:05:10,${v}`), GRID, /too coarse/],
  [table("time,1,2,3,4,5,6", (v, at) => `${at},${v}`), GRID, /no known unit/],
  [`${table("time,1,2,3,4,5,6", (v, at) => `09:05:${seconds(at)},${v}`)}09:0`, GRID, /Line 5.*cut short/],
  [`${indexed}10,0,1`, undefined, /cut short/],
  [`${table("", String)}\n${table("", String)}`, undefined, /guessed from one blank line/],
])("gives a notice for table %#", async (text, grid, notice) => {
  expect((await read(text, { grid })).notices).toContainEqual(expect.stringMatching(notice));
});

it.each([
  ["nan,nan,nan,nan,20,40\n0,12,0,22,44,6\n", GRID, /line 1: value 1, "nan"/],
  ["0,10,0\n20,40,5\n", undefined, /3x2 if the file is one image/],
  [table("time,a,b,c,d,e", String), GRID, /line 2: it has 5 values for cells/],
  [table("p0,p1,p2,p3,p4,p5,label", (v, at) => `${v.slice(at)},3`), GRID, /line 3: .*7 columns/],
  [indexed.replace("8,1,22,44,6\n", ""), GRID, /missing row/],
])("refuses table %#", (text, grid, cause) => expect(read(text, { grid })).rejects.toThrow(cause));
