import { toHex } from "@sattel/protocol";
import type { Capture } from "./capture.ts";
import { CaptureError } from "./capture-error.ts";
import { FORMAT, readLines } from "./lines.ts";
import { btsnoop } from "./logs/btsnoop.ts";
import { readHci } from "./logs/hci/read.ts";
import { isNrfConnect, readNrfConnect } from "./logs/nrf-connect.ts";
import { packetLogger } from "./logs/packet-logger.ts";
import { pcap } from "./logs/pcap.ts";
import { pcapng } from "./logs/pcapng.ts";
import { isTerminalLog, readRaw } from "./raw.ts";

/** The largest file that `readCapture` takes: 128 MiB. */
export const MAX_CAPTURE_BYTES: number = 128 * 1024 * 1024;

export interface ReadOptions {
  /** The name or address of the device to read. By default, the one that sends most. */
  readonly device?: string | undefined;
  /** If true, a file of unknown format is read as the raw bytes of a serial port. */
  readonly raw?: boolean | undefined;
  /** The baud rate from which raw bytes get their times. 115,200 by default. */
  readonly baud?: number | undefined;
}

/** The format is detected from this many bytes at the start of the file. */
const SNIFFED_BYTES = 4096;
const CONTAINERS = [btsnoop, pcap, pcapng, packetLogger];
const IF_RAW = "if a serial terminal saved it, give it a name that ends in .bin";
const IMAGES = "it holds images, as btagent prints them, not the packets that carried them";
const HEADER = new RegExp(`"format"\\s*:\\s*"${FORMAT}"`);

/** Files that are often mistaken for a capture, by their first bytes. */
const FOREIGN_BYTES: readonly (readonly [RegExp, string])[] = [
  [/^504b0304/, "it is a zip archive; from an Android bug report, unpack btsnoop_hci.log and give that"],
  [/^1f8b/, "it is compressed with gzip; unpack it first"],
  [/^0a0d0d0a/, "it is a pcapng file whose header is damaged or cut short"],
];
const FOREIGN_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^$/, "it is empty"],
  [/"sattel-profile"/, "it is a profile, not a capture"],
  [/"sattel-recording"/, "it is a recording of images, not a capture of packets"],
  [/"btevent"/, IMAGES],
  [/^\d+(,\d+){7}/m, `${IMAGES}; ${IF_RAW}`],
  [
    /^No\.\s+Time\s|^"No\.","Time"|^Frame \d+: \d+ bytes/,
    "it is what Wireshark printed; save the packets as pcapng",
  ],
  [/^Bluetooth monitor ver|^[<>] (HCI|ACL) /m, "it is what btmon printed; record with `btmon -w FILE`"],
  [/^== dumpstate|BTSNOOP_LOG_SUMMARY/m, "it is the text of an Android bug report; give its btsnoop_hci.log"],
  [/^\{[^\n]*"hex"/, `its first line is missing: {"format":"${FORMAT}","version":1}`],
  [/^\{[^\n}]*$/, "it is cut short in its first line"],
];

/**
 * Whether a file with these first bytes is a capture or a log. Pass the first 4 KiB, or all of a shorter
 * file.
 */
export function isCapture(firstBytes: Uint8Array): boolean {
  return readerFor(firstBytes) !== undefined;
}

/** Reads a capture or a log. Throws a `CaptureError` unless it holds at least one packet from a device. */
export function readCapture(bytes: Uint8Array, { device, raw, baud }: ReadOptions = {}): Capture {
  if (bytes.length > MAX_CAPTURE_BYTES) {
    throw new CaptureError(`it is larger than ${MAX_CAPTURE_BYTES / 2 ** 20} MiB; record for a shorter time`);
  }
  const read = readerFor(bytes);
  if (read) return read(bytes, { device, baud });
  if (raw) return readRaw(bytes, baud);
  throw new CaptureError(whatItIs(bytes));
}

function readerFor(
  firstBytes: Uint8Array,
): ((bytes: Uint8Array, options: ReadOptions) => Capture) | undefined {
  const container = CONTAINERS.find(({ recognizes }) => recognizes(firstBytes));
  if (container) return (bytes, { device }) => readHci(container.records(bytes), device);
  const opening = openingOf(firstBytes);
  if (HEADER.test(opening)) return (bytes, { device }) => readLines(textOf(bytes), device);
  if (isTerminalLog(opening)) return (bytes, { baud }) => readRaw(bytes, baud);
  if (isNrfConnect(opening)) return (bytes, { device }) => readNrfConnect(textOf(bytes), device);
  return undefined;
}

function whatItIs(bytes: Uint8Array): string {
  const magic = toHex(bytes.subarray(0, 4));
  const opening = openingOf(bytes);
  const known =
    FOREIGN_BYTES.find(([sign]) => sign.test(magic)) ?? FOREIGN_TEXT.find(([sign]) => sign.test(opening));
  return (
    known?.[1] ??
    `it is neither a Sattel capture nor a btsnoop, pcap, PacketLogger or nRF Connect log; ${IF_RAW}`
  );
}

function openingOf(bytes: Uint8Array): string {
  return textOf(bytes.subarray(0, SNIFFED_BYTES)).trimStart();
}

/**
 * These formats start with an ASCII character, so the first two bytes reveal UTF-16 even without a byte-order
 * mark.
 */
function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder(first === 0xff || second === 0 ? "utf-16le" : "utf-8").decode(bytes);
}
