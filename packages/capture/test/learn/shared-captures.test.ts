import { readFileSync } from "node:fs";
import { learnProfile, readCapture } from "@sattel/capture";
import { expect, it } from "vitest";
import { describeWithData } from "../../../../test/support/shared-data.ts";
import { decode } from "./support.ts";

const NAMES = [
  "header-counter-u16le",
  "header-length-12bit-crc",
  "one-packet-8x12",
  "row-per-packet-u16be",
  "text-lines",
  "trailer-u8",
];
const FILES = [
  ...NAMES.map((name) => [`${name}.jsonl`, `${name}.expected`]),
  ["bleak-agent.btsnoop", "bleak-agent.log"],
];

describeWithData("learning from captures of real bed images", (pathOf) => {
  const read = (name) => readFileSync(pathOf(`data/captures/${name}`));

  it.each(
    FILES.flatMap((files) => ["expected", "grid", "nothing"].map((given) => [files[0], given, files[1]])),
  )("decodes %s exactly, given %s", (file, given, linesFile) => {
    const capture = readCapture(read(file));
    const lines = read(linesFile)
      .toString()
      .split("\n")
      .filter((line) => /^\d+,/.test(line));
    const images = lines.map((line) => line.split(",").map(Number));
    const grid = file.includes("8x12") ? { cols: 8, rows: 12 } : { cols: 16, rows: 28 };
    const options = {
      expected: { expected: images.map((image) => Uint16Array.from(image)) },
      grid: { grid },
    };
    const { profile, standing, source, gridIsGuess } = learnProfile(capture, options[given]);
    const own = capture.packets.filter(
      (p) => p.characteristic === source.characteristic && p.handle === source.handle,
    );
    expect(
      decode(
        profile,
        own.map(({ value }) => value),
      ),
    ).toEqual(images);
    expect(profile.grid).toEqual(grid);
    expect(standing).toBe(given === "expected" ? "proven" : "likely");
    expect(gridIsGuess).toBe(given !== "grid");
  });
});
