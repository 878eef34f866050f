import { readFileSync } from "node:fs";
import { decodeCapture, LearnError, learnProfile, readCapture } from "@sattel/capture";
import { builtInProfiles } from "@sattel/protocol";
import { expect, it } from "vitest";
import { sampled, sized } from "../../../../test/support/long-runs.ts";
import { describeWithData } from "../../../../test/support/shared-data.ts";
import { captureOf, decode } from "./support.ts";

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
    sampled(["one-packet-8x12.jsonl"], FILES).flatMap((files) =>
      ["expected", "grid", "nothing"].map((given) => [files[0], given, files[1]]),
    ),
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

describeWithData("learning the formats of mats that people own", (pathOf) => {
  const read = (name) => readFileSync(pathOf(`data/mats/${name}`));
  const linesOf = (name) => read(`${name}.expected`).toString().trim().split("\n");
  const imagesOf = (lines) => lines.map((line) => Uint16Array.from(line.split(",")));
  const mats = builtInProfiles().slice(1, sized({ quick: 2, full: undefined }));
  const isVariable = ({ samples }) => samples.points || samples.zeroRuns;

  /** The lines that the learned profile gives, or undefined for a refusal. */
  function learnedLines(capture, options) {
    try {
      const lines = [];
      decodeCapture(capture, learnProfile(capture, options).profile, (values) => lines.push(values.join()));
      return lines;
    } catch (error) {
      if (error instanceof LearnError) return undefined;
      throw error;
    }
  }

  it.each(mats)("$name is learned exactly from its lines, or refused if its frames vary in length", (mat) => {
    const [capture, lines] = [readCapture(read(`${mat.name}.jsonl`)), linesOf(mat.name)];
    const expected = imagesOf(lines);
    expect(learnedLines(capture, { expected, builtIn: false })).toEqual(isVariable(mat) ? undefined : lines);
    expect(learnProfile(capture, { expected }).builtIn).toBe(mat.name);
  });

  it.each(mats)("$name is learned exactly from its grid, or refused", ({ name, grid }) => {
    const lines = learnedLines(readCapture(read(`${name}.jsonl`)), { grid, builtIn: false });
    expect([linesOf(name), undefined]).toContainEqual(lines);
  });

  const cuts = process.env.LEARN_SEED
    ? Array.from({ length: 493 }, (_, i) => 20 + i)
    : sampled([244], [20, 134, 142, 244, 284, 512]);
  it.each(cuts)("the real glove, cut every %i bytes, is learned exactly or refused", (size) => {
    const [bytes, lines] = [read("jq-glove-real.bin"), linesOf("jq-glove-real")];
    const capture = captureOf(
      Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      ),
    );
    const expected = imagesOf(lines);
    expect([lines, undefined]).toContainEqual(learnedLines(capture, { expected, builtIn: false }));
    expect(learnedLines(capture, { expected })).toEqual(lines);
  });
});
