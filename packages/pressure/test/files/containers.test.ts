import { gzipSync } from "node:zlib";
import { readRecording } from "@sattel/pressure/files";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { npy } from "./exports.ts";
import { GRID, IMAGES, read, SAMPLES } from "./support.ts";

const COUNTS = [
  [0, 10, 0, 20, 40, 5],
  [1, 14, 0, 24, 48, 7],
];
const FLAT = COUNTS.flat();

describe("NumPy", () => {
  const TYPES = {
    ...{ u1: "Uint8", i1: "Int8", u2: "Uint16", i2: "Int16", u4: "Uint32", i4: "Int32" },
    ...{ u8: "BigUint64", i8: "BigInt64", f4: "Float32", f8: "Float64" },
  };
  const bytes = (shape, values, options) => npy("|u1", "Uint8", shape, values, options);

  it.each(Object.entries(TYPES))("reads %s in both byte orders", async (type, put) => {
    for (const order of "<>") {
      const recording = await read(npy(order + type, put, [2, 2, 3], FLAT), {}, 5);
      expect(recording).toMatchObject({ format: "npy", mat: GRID, images: COUNTS, notices: [] });
    }
  });

  it("reads half floats", async () => {
    expect((await read(npy("<f2", "Uint16", [1, 1, 3], [0x3e00, 0x7bff, 1]))).images).toEqual([
      [1.5, 65_504, 2 ** -24],
    ]);
  });

  it.each([
    ["Fortran order", [2, 2, 3], [0, 1, 20, 24, 10, 14, 40, 48, 0, 0, 5, 7], { fortran: true }],
    ["images on the last axis", [2, 3, 2], [0, 1, 10, 14, 0, 0, 20, 24, 40, 48, 5, 7]],
    ["an image on each row", [2, 6], FLAT, { version: 2 }],
    ["stacked rows", [4, 3], FLAT],
    ["a channel axis", [2, 2, 3, 1], FLAT],
  ])("reads %s", async (_, shape, values, options) => {
    expect((await read(bytes(shape, values, options), { grid: GRID })).images).toEqual(COUNTS);
  });

  it("keeps the whole images of a cut array", async () => {
    const recording = await read(bytes([2, 2, 3], FLAT.slice(0, 8)));
    expect(recording).toMatchObject({ images: [COUNTS[0]], notices: [expect.stringMatching(/1 of them/)] });
  });

  it.each([
    [bytes([2, 6], FLAT), /`grid`/],
    [bytes([32, 32, 500], []), /or 500 images of 32x32; say which with `grid`/],
    [bytes([1e9, 2, 3], [], { fortran: true }), /up to 256 MiB/],
    [npy("<c8", "Float64", [1, 2, 3], []), /the type "<c8"/],
    [npy("<f4", "Float32", [1, 1, 2], [1, Number.NaN]), /value 2 of image 1, NaN/],
  ])("refuses case %#", (file, cause) => expect(read(file)).rejects.toThrow(cause));
});

describe("gzip", () => {
  it.each([SAMPLES.tekscan, npy("<f8", "Float64", [2, 2, 3], IMAGES.flat())])(
    "is unpacked (%#)",
    async (content) => {
      expect((await read(gzipSync(content), {}, 7)).images).toEqual(IMAGES);
    },
  );

  it("is refused if it is cut or its checksum is wrong", async () => {
    const file = gzipSync(SAMPLES.tekscan);
    await expect(read(file.subarray(0, -20))).rejects.toThrow(/gzip data is damaged/);
    await expect(read(file.with(-6, file.at(-6) ^ 1))).rejects.toThrow(/gzip data is damaged/);
  });

  it("is refused if it unpacks without end, and its source is closed", async () => {
    const zeros = gzipSync(Buffer.alloc(2 ** 22));
    let isClosed = false;
    function* endless() {
      try {
        yield gzipSync(npy("|u1", "Uint8", [1, 2, 3], []));
        for (;;) yield zeros;
      } finally {
        isClosed = true;
      }
    }
    const { images } = await readRecording(endless());
    const readAll = async () => {
      for await (const _ of images);
    };
    await expect(readAll()).rejects.toThrow(/more than 250 times its size/);
    expect(isClosed).toBe(true);
  });
});

const zip = (parts) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, Buffer.from(text)]))),
  );

describe("a workbook", () => {
  const relation = (id) => `<Relationship Id="r${id}" Type="x/worksheet" Target="worksheets/${id}.xml"/>`;
  const workbook = (rows) =>
    zip({
      "xl/worksheets/1.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      "xl/worksheets/2.xml": "<worksheet><sheetData/></worksheet>",
      "xl/workbook.xml":
        '<workbook><sheet name="Empty" r:id="r2"/><sheet name="A &amp; B" r:id="r1"/></workbook>',
      "xl/_rels/workbook.xml.rels": `<Relationships>${relation(1)}${relation(2)}</Relationships>`,
      "xl/sharedStrings.xml": "<sst><si><r><t>ti</t></r><r><t>me</t></r></si></sst>",
      "xl/styles.xml":
        '<s><numFmt numFmtId="164" formatCode="h:mm:ss.000"/><cellXfs><xf/><xf numFmtId="164"/></cellXfs></s>',
    });
  const cells = (values) => values.map((value) => `<c><v>${value}</v></c>`).join("");

  it("is read from its first filled sheet, with its texts and dates", async () => {
    const rows = IMAGES.map(
      (image, at) => `<row><c s="1"><v>${45_000.5 + at / 1_728_000}</v></c>${cells(image)}</row>`,
    );
    const file = workbook(
      `<row r="2"><c r="A2" t="s"><v>0</v></c>${cells([1, 2, 3, 4, 5, 6])}</row>${rows.join("")}`,
    );
    expect(await read(file, { grid: GRID }, 50)).toMatchObject({
      images: IMAGES,
      times: [0, 50],
      notices: [expect.stringMatching(/2 sheets, and only "A & B"/)],
    });
  });

  it("names the row of an empty cell", () => {
    const file = workbook(`<row r="4">${cells([7, 2])}<c r="D4"><v>4</v></c>${cells([5, 6])}</row>`);
    return expect(read(file, { grid: GRID })).rejects.toThrow(/line 4: value 3 is empty/);
  });

  it("is refused if it is too large or damaged", async () => {
    const file = workbook(`<row>${cells(IMAGES[0])}</row>`);
    await expect(read(file.subarray(0, -30))).rejects.toThrow(/damaged workbook/);
    await expect(read(workbook("<row><c>"))).rejects.toThrow(/damaged workbook/);
    const padded = zipSync({ "xl/workbook.xml": new Uint8Array(300_000) }, { level: 0 });
    const sizeAt = Buffer.from(padded).lastIndexOf("PK\x01\x02") + 24;
    new DataView(padded.buffer).setUint32(sizeAt, 2 ** 28 + 1, true);
    await expect(read(padded)).rejects.toThrow(/more than 256 MiB/);
  });
});

it.each([
  ["\xd0\xcf\x11\xe0\xa1\xb1", /old \.xls format/],
  ["MATLAB 5.0 MAT-file", /MATLAB/],
  ["%PDF-1.7", /PDF/],
  ["\x89PNG\r\n", /PNG picture/],
  ["\xff\xd8\xff\xe0", /JPEG picture/],
  ["DATA_TYPE MOVIE\n\0\0\0\0\x01", /Tekscan movie.*\.fsx/],
  ["\x01\x02\x03abc", /not a text file/],
  [zip({ "arr_0.npy": "x" }), /\.npz archive/],
  [zip({ "ride.csv": "x" }), /ZIP archive; unpack/],
])("refuses other file %# by its name", (start, name) =>
  expect(read(Buffer.from(start, "latin1"))).rejects.toThrow(name),
);
