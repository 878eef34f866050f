import { IMAGES } from "./support.ts";

const text = (...lines) => `${lines.flat(Number.POSITIVE_INFINITY).join("\n")}\n`;
const rowsOf = (image) => [image.slice(0, 3), image.slice(3)];
const sum = (values) => values.reduce((a, b) => a + b);
const byColumn = (image) => [0, 3, 1, 4, 2, 5].map((at) => image[at]);

/** The images of `IMAGES` as each vendor writes them, 50 ms apart. Cells are 10 mm wide where that is stated. */
export const EXPORTS = {
  tactilus: text(
    IMAGES.map((image, at) => [
      [`FRAME ${2 * at + 1}(mmHg)`, `qua jul 3 ${["11:59:59:958 am", "12:00:0:8 pm"][at]} 2019`],
      rowsOf(image).map((row) => `${row.join("\t")}\t`),
      ["", "Maximum pressure\t\t9.0 mmHg", "Contact Area     \t\t4.0 cm²", "", ""],
    ]),
  ),
  pliance: text(
    ["file name: a.mat", "total times [secs]: 9.0 time per frame [secs]: 0.05 scanning rate [Hz]: 20"],
    ["pressure values in kPa", "", "electrical:", "time[secs]   4   5   8   9  12  13"],
    IMAGES.map((image, at) => `  ${5 + at / 20}  ${byColumn(image).join("  ")}`),
    [
      "  MPP 9 9 9 9 9 9",
      "  MVP 9 9 9 9 9 9",
      "",
      " time[secs] force[N] x[cm] y[cm]",
      "",
      "  5.0 0.0 - -",
      "",
    ],
    ["sensor 4 5 8 9 12 13", "corner[cm]"],
    [0, 1].map((at) => [`x[${at}] 0 0 1 1 2 2`, `x[${at + 2}] 1 1 2 2 3 3`]),
    [0, 2].map((at) => [`y[${at}] 2 1 2 1 2 1`, `y[${at + 1}] 1 0 1 0 1 0`]),
  ),
  emed: text(
    [...IMAGES, IMAGES[0]].map((image, at) => [
      [
        `\t\tPage ${at + 1}`,
        "",
        "\tSensor area: 1.00 cm²\tTime/picture:50.0 ms",
        "\tSensor size: 1.000x1.000 cm",
      ],
      [at < 2 ? `\tPict-No.: ${at + 1}` : "\tMPP", "", "\t26\t27\t28\tForce"],
      rowsOf(image).map((row, y) => [30 + y, ...row, (sum(row) / 10).toFixed(2)].join("\t")),
      ["Force\t1.00\t1.00\t1.00\t3.00", "\f"],
    ]),
  ),
  footscan: text(
    ["Dynamic roll off", "Scanning speed: 20.00 Hertz"],
    ["Left", "Right"].map((side, foot) => [
      [
        `${side} foot data`,
        "Rectangle bottom",
        4,
        "Rectangle width",
        3 - foot,
        "Rectangle height",
        2 + foot,
        "",
      ],
      IMAGES.map((image, at) => [
        `Frame ${at} (${(at * 50).toFixed(2)} ms)`,
        ...(foot ? [0, 2, 4].map((from) => image.slice(from, from + 2)) : rowsOf(image)).map((row) =>
          row.join("\t"),
        ),
        "",
      ]),
    ]),
  ),
};

/** A .npy file. `put` names a DataView setter, such as `Uint16`. */
export function npy(descr, put, shape, values, { fortran = false, version = 1 } = {}) {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran ? "True" : "False"}, 'shape': (${shape},), }\n`;
  const size = Number(descr.slice(2));
  const data = new DataView(new ArrayBuffer(values.length * size));
  for (const [at, value] of values.entries())
    data[`set${put}`](at * size, put.startsWith("Big") ? BigInt(value) : value, descr[0] !== ">");
  const start = [version, 0, header.length, 0, ...(version > 1 ? [0, 0] : [])];
  return Buffer.concat([
    Buffer.from("\x93NUMPY", "latin1"),
    Buffer.from(start),
    Buffer.from(header),
    Buffer.from(data.buffer),
  ]);
}
