// Reports as bytes. A notification is sent as it is, which costs far less than a structured clone.
import { deserialize, serialize } from "node:v8";
import type { Report } from "./messages.ts";

/** The length of the body, the link and the handle. */
const HEADER_BYTES = 12;
/** In place of a link, for a frame that holds any other report. */
const NO_LINK = 0;
/** Room for a few images of a mat. It grows when that is not enough. */
const USUAL_BYTES = 8_192;

export interface ReportListener {
  /** `value` is a copy that may be kept. */
  notification(link: number, handle: number, value: Uint8Array): void;
  receive(report: Report): void;
}

export class FrameWriter {
  count = 0;
  #bytes = Buffer.alloc(USUAL_BYTES);
  #length = 0;

  addReport(report: Report): void {
    this.addNotification(NO_LINK, 0, serialize(report));
  }

  addNotification(link: number, handle: number, value: Uint8Array): void {
    const at = this.#length;
    this.#length += HEADER_BYTES + value.length;
    if (this.#length > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * this.#length);
    this.#bytes.writeUInt32LE(value.length, at);
    this.#bytes.writeUInt32LE(link, at + 4);
    this.#bytes.writeUInt32LE(handle, at + 8);
    this.#bytes.set(value, at + HEADER_BYTES);
    this.count++;
  }

  /** Returns the frames so far, which the next one overwrites. */
  take(): Buffer {
    const taken = this.#bytes.subarray(0, this.#length);
    if (this.#bytes.length > USUAL_BYTES) this.#bytes = Buffer.alloc(USUAL_BYTES);
    this.count = this.#length = 0;
    return taken;
  }
}

/** Returns the function that takes the bytes. They may be cut anywhere, and overwritten after each call. */
export function frameReader(listener: ReportListener): (chunk: Buffer) => void {
  let rest: Buffer | undefined;
  return (chunk) => {
    const bytes = rest ? Buffer.concat([rest, chunk]) : chunk;
    let at = 0;
    while (at + HEADER_BYTES <= bytes.length) {
      const end = at + HEADER_BYTES + bytes.readUInt32LE(at);
      if (end > bytes.length) break;
      const link = bytes.readUInt32LE(at + 4);
      const body = new Uint8Array(bytes.subarray(at + HEADER_BYTES, end));
      if (link === NO_LINK) listener.receive(deserialize(body));
      else listener.notification(link, bytes.readUInt32LE(at + 8), body);
      at = end;
    }
    rest = at < bytes.length ? Buffer.from(bytes.subarray(at)) : undefined;
  };
}
