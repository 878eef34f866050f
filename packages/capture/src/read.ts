import { toHex } from "@sattel/protocol";
import { readBtsnoop } from "./btsnoop/read.ts";
import type { Capture } from "./capture.ts";
import { CaptureError } from "./capture-error.ts";
import { FORMAT, readLines } from "./lines.ts";
import { readRaw } from "./raw.ts";

/** The largest file that `readCapture` takes: 128 MiB. */
export const MAX_CAPTURE_BYTES: number = 128 * 1024 * 1024;

export interface ReadOptions {
  /** The name or address of the device to read. By default, the one that notifies most. */
  readonly device?: string | undefined;
  /** Takes a file of neither kind for the raw bytes of a serial port. */
  readonly raw?: boolean | undefined;
  /** The speed by which raw bytes are timed. 115,200 by default. */
  readonly baud?: number | undefined;
}

const SNIFFED_BYTES = 4096;
const BTSNOOP = "btsnoop\0";
const HEADER = new RegExp(`"format"\\s*:\\s*"${FORMAT}"`);

/** Files that are often mistaken for a capture, by their first bytes. */
const FOREIGN_BYTES: readonly (readonly [RegExp, string])[] = [
  [/^504b0304/, "it is a zip archive; from an Android bug report, unpack btsnoop_hci.log and give that"],
  [/^1f8b/, "it is compressed with gzip; unpack it first"],
  [
    /^(d4c3b2a1|a1b2c3d4|4d3cb2a1|a1b23c4d|0a0d0d0a)/,
    "it is a pcap file; convert it with `editcap -F btsnoop IN OUT`, or record with `btmon -w FILE`",
  ],
];
const FOREIGN_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^$/, "it is empty"],
  [/"sattel-profile"/, "it is a profile, not a capture"],
  [/"sattel-recording"/, "it is a recording of images, not a capture of packets"],
  [/"btevent"|^\d+(,\d+){7}/m, "it holds images, as btagent prints them, not the packets that carried them"],
  [/^Bluetooth monitor ver|^[<>] (HCI|ACL) /m, "it is what btmon printed; record with `btmon -w FILE`"],
  [/^== dumpstate|BTSNOOP_LOG_SUMMARY/m, "it is the text of an Android bug report; give its btsnoop_hci.log"],
  [/^\{[^\n]*"hex"/, `its first line is missing: {"format":"${FORMAT}","version":1}`],
  [/^\{[^\n}]*$/, "it is cut short in its first line"],
];

/** Whether a file that starts so is meant as a capture or a btsnoop file. Give it 4 KiB, if there are. */
export function isCapture(firstBytes: Uint8Array): boolean {
  return isBtsnoop(firstBytes) || HEADER.test(openingOf(firstBytes));
}

/** Reads a capture or a btsnoop file. Throws a `CaptureError` unless it holds at least one notification. */
export function readCapture(bytes: Uint8Array, { device, raw, baud }: ReadOptions = {}): Capture {
  if (bytes.length > MAX_CAPTURE_BYTES) {
    throw new CaptureError(`it is larger than ${MAX_CAPTURE_BYTES / 2 ** 20} MiB; record for a shorter time`);
  }
  if (isBtsnoop(bytes)) return readBtsnoop(bytes, device);
  if (isCapture(bytes)) return readLines(textOf(bytes), device);
  if (raw) return readRaw(bytes, baud);
  throw new CaptureError(whatItIs(bytes));
}

function isBtsnoop(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, BTSNOOP.length));
  return start.length >= 4 && BTSNOOP.startsWith(start);
}

function whatItIs(bytes: Uint8Array): string {
  const magic = toHex(bytes.subarray(0, 4));
  const opening = openingOf(bytes);
  const known =
    FOREIGN_BYTES.find(([sign]) => sign.test(magic)) ?? FOREIGN_TEXT.find(([sign]) => sign.test(opening));
  return known?.[1] ?? "it is neither a Sattel capture nor a btsnoop file";
}

function openingOf(bytes: Uint8Array): string {
  return textOf(bytes.subarray(0, SNIFFED_BYTES)).trimStart();
}

/** JSON starts with an ASCII character, so the first two bytes give UTF-16 away even without a mark. */
function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder(first === 0xff || second === 0 ? "utf-16le" : "utf-8").decode(bytes);
}
