// The capture file: JSON Lines, of which the first is the header.
import { fromHex, printable, toHex } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import type { Capture, CapturedPacket, CapturedWrite } from "./capture.ts";
import { CaptureError } from "./capture-error.ts";
import { isCalled } from "./device.ts";
import { numberedLines } from "./text-lines.ts";
import { counted, deviceLabel, listed } from "./wording.ts";

export const FORMAT = "sattel-capture";
const VERSION = 1;

type JsonLine = Readonly<Record<string, unknown>>;

export function headerLine(device: Capture["device"]): string {
  return lineOf({ format: FORMAT, version: VERSION, device });
}

export function pairedLine(): string {
  return lineOf({ device: { paired: true } });
}

export function packetLine(packet: CapturedPacket): string {
  return lineOf({ ...placeOf(packet), hex: toHex(packet.value), read: packet.read });
}

/** A write's line has no `hex` key, so a reader that knows only notifications skips it. */
export function writeLine(write: CapturedWrite): string {
  return lineOf({ ...placeOf(write), write: toHex(write.value), withResponse: write.withResponse });
}

function placeOf({ t, service, characteristic, handle, link }: CapturedPacket): JsonLine {
  return { t: Math.round(t * 1000) / 1000, service, characteristic, handle, link: link || undefined };
}

function lineOf(line: JsonLine): string {
  return `${printable(JSON.stringify(line))}\n`;
}

export function readLines(text: string, wanted: string | undefined): Capture {
  const reader = new CaptureFileReader();
  const damaged: number[] = [];
  let cutShort: number | undefined;
  for (const { line, number, isEnded } of numberedLines(text)) {
    if (line.trim() === "") continue;
    try {
      reader.take(JSON.parse(line.trim()));
    } catch (error) {
      if (error instanceof CaptureError) throw error;
      if (!reader.device) continue;
      if (isEnded) damaged.push(number);
      else cutShort = number;
    }
  }
  const { device, packets, writes } = reader;
  if (!device) {
    throw new CaptureError("its header is damaged or cut short; a capture is UTF-8, one JSON object a line");
  }
  const damage = `${counted(damaged.length, "damaged line")} (${listed(damaged)})`;
  if (packets.length === 0) {
    if (damaged.length > 0) throw new CaptureError(`it holds no notification, and ${damage}`);
    if (cutShort) throw new CaptureError("it is cut short before its first notification");
    throw new CaptureError("it holds no notification; the device may need a write to start it");
  }
  if (wanted !== undefined && !isCalled(device, wanted)) {
    throw new CaptureError(`it is a capture of ${deviceLabel(device)}, not of ${printable(wanted)}`);
  }
  const notices = [];
  if (damaged.length > 0) notices.push(`Left out ${damage}.`);
  if (cutShort) notices.push(`The last line (${cutShort}) is cut short, and was left out.`);
  return { device, packets, writes, notices };
}

class CaptureFileReader {
  device: Capture["device"] | undefined;
  readonly packets: CapturedPacket[] = [];
  readonly writes: CapturedWrite[] = [];
  readonly #uuids = new Map<unknown, string>();
  // Captures joined end to end each count their time and their links from 0.
  #start = { t: 0, link: 0 };

  /**
   * Throws a `CaptureError` if the whole file is unusable. Any other error means that only this line is
   * damaged.
   */
  take(json: unknown): void {
    const line = fieldsOf(json);
    if (line.format === FORMAT) this.#begin(line);
    else if (!this.device) return;
    else if (line.hex !== undefined) this.packets.push(this.#packet(line, line.hex));
    else if (typeof line.write === "string") {
      this.writes.push({ ...this.#packet(line, line.write), withResponse: line.withResponse !== false });
    } else if (fieldsOf(line.device).paired === true) this.device = { ...this.device, paired: true };
  }

  #begin({ version, device: fields }: JsonLine): void {
    if (typeof version === "number" && version > VERSION) {
      throw new CaptureError(`it has version ${version}, and this Sattel reads ${VERSION}; update Sattel`);
    }
    if (version !== VERSION) throw new CaptureError(`its header lacks "version":${VERSION}`);
    const device = deviceOf(fieldsOf(fields));
    this.device ??= device;
    if (device.name !== this.device.name) {
      throw new CaptureError(`it joins captures of ${deviceLabel(this.device)} and ${deviceLabel(device)}`);
    }
    const last = this.packets.at(-1);
    if (last) this.#start = { t: last.t, link: (last.link ?? 0) + 1 };
  }

  #packet({ t, service, characteristic, handle, link, read }: JsonLine, hex: unknown): CapturedPacket {
    if (typeof hex !== "string") throw new TypeError("A value is not text");
    const hasTime = typeof t === "number" && Number.isFinite(t);
    return {
      // A packet without a time is still useful, so it gets the time of the one before.
      t: hasTime ? this.#start.t + t : (this.packets.at(-1)?.t ?? 0),
      service: this.#uuid(service),
      characteristic: this.#uuid(characteristic),
      handle: countOf(handle),
      link: this.#start.link + (countOf(link) ?? 0),
      value: fromHex(hex),
      ...(read === true && { read }),
    };
  }

  #uuid(text: unknown): string | undefined {
    if (text === undefined || text === null) return undefined;
    const uuid = this.#uuids.get(text) ?? canonicalUuid(String(text));
    this.#uuids.set(text, uuid);
    return uuid;
  }
}

function deviceOf({ name, address, paired, simulated, byteStream, baud }: JsonLine): Capture["device"] {
  return {
    ...(typeof name === "string" && name !== "" && { name }),
    ...(typeof address === "string" && { address }),
    ...(typeof paired === "boolean" && { paired }),
    ...(simulated === true && { simulated }),
    ...(byteStream === true && { byteStream }),
    ...(Boolean(countOf(baud)) && { baud: countOf(baud) }),
  };
}

function fieldsOf(json: unknown): JsonLine {
  return typeof json === "object" && json !== null ? (json as JsonLine) : {};
}

function countOf(json: unknown): number | undefined {
  return typeof json === "number" && Number.isSafeInteger(json) && json >= 0 ? json : undefined;
}
