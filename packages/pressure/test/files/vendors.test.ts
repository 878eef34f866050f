import { readFileSync } from "node:fs";
import { imageFigures } from "@sattel/pressure";
import { expect, it } from "vitest";
import { describeWithData } from "../../../../test/support/shared-data.ts";
import { read, write } from "./support.ts";

describeWithData("real recordings", (pathOf) => {
  const textOf = (name) => readFileSync(pathOf(`data/pressure/${name}`), "utf8");
  const printed = (text, pattern) => [...text.matchAll(pattern)].map(([, value]) => Number(value));

  it("agrees with every Raw Sum of Tekscan", async () => {
    const text = textOf("tekscan.csv");
    const { images, mat } = await read(text);
    expect(images).toHaveLength(309);
    expect(images.map((values) => imageFigures(values, mat).sum)).toEqual(printed(text, /Raw Sum=,,(\d+)/g));
  });

  it.each([1, 2])("agrees with XSENSOR's peak, average and area for sensor %i", async (sensor) => {
    const text = textOf("xsensor.csv");
    const sections = text
      .split(/^SENSOR,/m)
      .slice(1)
      .filter((_, at) => at % 2 === sensor - 1);
    const { images, mat } = await read(text, { sensor });
    expect(images).toHaveLength(25);
    for (const [at, values] of images.entries()) {
      const theirs = (name) => printed(sections[at], new RegExp(`^${name} \\(.*?\\),([\\d.]+)`, "gm"))[0];
      const { peak, mean, area_cm2 } = imageFigures(values, mat);
      expect(peak).toBe(theirs("Peak Pressure"));
      expect(Math.abs(mean - theirs("Average Pressure"))).toBeLessThanOrEqual(0.01);
      expect(Math.abs(area_cm2 - theirs("Contact Area"))).toBeLessThanOrEqual(0.003 * theirs("Contact Area"));
    }
  });

  it("reads a table of 32 x 64 once it is told the grid", async () => {
    await expect(read(textOf("bed-32x64.txt"))).rejects.toThrow(/2048 values.*`grid`/);
    expect((await read(textOf("bed-32x64.txt"), { grid: { cols: 32, rows: 64 } })).images).toHaveLength(82);
  });

  it("writes a log's images back as they were", async () => {
    const { mat, images } = await read(textOf("bed-16x28.log"));
    const log = await write("log", {
      mat,
      images: images.map((image) => ({ values: Uint16Array.from(image) })),
    });
    expect(log.slice(log.indexOf("\n") + 1)).toBe(textOf("bed-16x28.log"));
  });
});
