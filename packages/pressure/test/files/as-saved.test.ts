import { describe, expect, it } from "vitest";
import { GRID, IMAGES, JSON_SAMPLE, read, SAMPLES } from "./support.ts";

const eachCell = (change) => (text) => text.replace(/[^,\n]+/g, change);
const utf16 = (text) => Buffer.from(text, "utf16le");

const AS_TEXT = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "big-endian UTF-16 without a mark": (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
  "a blank line after each": (text) => text.replaceAll("\n", "\n\n"),
};

const AS_TABLE = {
  ...AS_TEXT,
  "a Windows code page": (text) => Buffer.from(text, "latin1"),
  tabs: (text) => text.replaceAll(",", "\t"),
  "semicolons and decimal commas": (text) => text.replaceAll(",", ";").replace(/(\d)\.(\d)/g, "$1,$2"),
  "points between thousands": (text) =>
    text
      .replaceAll(",", ";")
      .replace(/(\d)\.(\d)/g, "$1,$2")
      .replaceAll("1400", "1.400"),
  "commas between thousands": (text) => text.replaceAll("1400", '"1,400"'),
  "a title": (text) => `Fitting of 1 March, 2024\n\n${text}`,
  "a bracketed title": (text) => `[Export]\n${text}`,
  "Excel's separator line": (text) => `sep=,\n${text}`,
  padding: (text) => `${text.replaceAll("\n", ",,,\n")},,,,\n`,
  "an empty first column": (text) => text.replace(/^/gm, ","),
  quotes: eachCell('"$&"'),
  "spaces around cells": eachCell(" $&\u00a0"),
};

describe.each(Object.entries(SAMPLES))("%s", (_, clean) => {
  it.each(Object.entries(AS_TABLE))("reads the same with %s", async (_, save) => {
    const recording = await read(save(clean), { grid: GRID }, 7);
    expect(recording).toEqual(await read(clean, { grid: GRID }));
    expect(recording.images).toEqual(IMAGES);
  });
});

it.each(Object.entries(AS_TEXT))("JSON reads the same with %s", async (_, save) => {
  expect(await read(save(JSON_SAMPLE), {}, 7)).toEqual(await read(JSON_SAMPLE));
});
