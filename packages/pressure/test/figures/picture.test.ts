import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { differenceColor, heatColor, renderDifference, renderHeatMap } from "@sattel/pressure/picture";
import { describe, expect, it } from "vitest";

const STRIP = { cols: 5, rows: 1 };
const SIZE = { width: 5, height: 1, max: 10 };
const pixel = (pixels, x) => [...pixels.subarray(4 * x, 4 * x + 4)];
const hex = (pixels, x) => `#${Buffer.from(pixel(pixels, x).slice(0, 3)).toString("hex")}`;

describe("pictures", () => {
  it.each([0, 7])(
    "show the legend's colours at contrast %d, and nothing where nothing presses",
    (contrast) => {
      const pixels = renderHeatMap([0, 0, 4, 10, 99], STRIP, { ...SIZE, contrast });
      expect([2, 3, 4].map((x) => hex(pixels, x))).toEqual(
        [0.4, 1, 1].map((share) => heatColor(share, contrast)),
      );
      expect([0, 1, 2, 3].map((x) => pixel(pixels, x)[3])).toEqual([0, 0, 255, 255]);
    },
  );

  it("have a type that ImageData accepts", () => {
    const tsc = fileURLToPath(new URL("../../../../node_modules/.bin/tsc", import.meta.url));
    const flags = ["--ignoreConfig", "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
    const { stdout, status } = spawnSync(tsc, [...flags, "image-data.ts"], {
      cwd: new URL(".", import.meta.url),
      encoding: "utf8",
    });
    expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
  });

  it("are smooth", () => {
    const pixels = renderHeatMap([2, 4, 6, 8, 10], STRIP, { ...SIZE, width: 100 });
    expect(new Set(Array.from({ length: 100 }, (_, x) => hex(pixels, x))).size).toBeGreaterThan(75);
  });

  it("clear the array that they are drawn into, even with a scale of 0", () => {
    const into = new Uint8ClampedArray(20).fill(255);
    expect(renderHeatMap([0, 0, 0, 0, 0], STRIP, { ...SIZE, max: 0, into })).toBe(into);
    expect(pixel(into, 2)[3]).toBe(0);
  });

  it("show less as blue and more as red", () => {
    const pixels = renderDifference([-10, 0, 0, 0, 10], STRIP, SIZE);
    const css = (x) => `rgb(${pixel(pixels, x).slice(0, 3).join(", ")})`;
    expect([css(0), css(4)]).toEqual([differenceColor(-1), differenceColor(1)]);
    expect(pixels[2]).toBeGreaterThan(pixels[0]);
  });

  it.each([{ width: 0 }, { height: 1e9 }, { contrast: 8 }, { max: -1 }, { into: new Uint8ClampedArray(3) }])(
    "refuse %j",
    (wrong) => {
      expect(() => renderHeatMap([1, 2, 3, 4, 5], STRIP, { ...SIZE, ...wrong })).toThrow(RangeError);
    },
  );
});
