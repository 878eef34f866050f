import { ByteWindow, holdsAt } from "../bytes.ts";
import type { PacketGate } from "./packet-gate.ts";

const MAX_PACKET_BYTES = 65_535;

/**
 * Finds packets of one length in a byte stream, by the end marker that follows each. The length is learned
 * from a distance between markers that occurs twice in a row. So the marker may also occur inside a packet,
 * and a packet that lost bytes is left out.
 */
export class PacketSplitter {
  readonly #end: Uint8Array;
  readonly #gate: PacketGate;
  readonly #window = new ByteWindow(2 * MAX_PACKET_BYTES);
  /** The length of a packet, including its end marker. */
  #length: number;
  #lengthWasSeen = false;
  /**
   * The bytes since the last packet, the bytes since the last end marker, and the distance between the last
   * two markers.
   */
  #pending = 0;
  #sinceEnd = 0;
  #lastDistance = 0;

  constructor(end: Uint8Array, usualLength: number, gate: PacketGate) {
    this.#end = end;
    this.#gate = gate;
    this.#length = usualLength + end.length;
  }

  push(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const found = bytes.indexOf(this.#end.at(-1) as number, at);
      const next = Math.min(found < 0 ? bytes.length : found + 1, at + MAX_PACKET_BYTES);
      this.#window.append(bytes.subarray(at, next));
      this.#pending += next - at;
      this.#sinceEnd += next - at;
      if (this.#window.endsWith(this.#end)) this.#atEnd();
      at = next;
    }
  }

  #atEnd(): void {
    const distance = this.#sinceEnd;
    const recurs = distance === this.#lastDistance && distance <= MAX_PACKET_BYTES;
    this.#lastDistance = distance;
    this.#sinceEnd = 0;
    // Ends that recur within one packet of the known length are among its samples.
    const withinPacket = this.#lengthWasSeen && this.#pending <= this.#length;
    if (this.#endsWithPacket()) {
      this.#pass(1);
    } else if (recurs && !withinPacket && this.#pending >= 2 * distance) {
      this.#length = distance;
      this.#pass(2);
    }
  }

  #endsWithPacket(): boolean {
    const { bytes, length } = this.#window;
    if (this.#pending <= this.#length) return this.#pending === this.#length;
    return holdsAt(bytes, this.#end, length - this.#length - this.#end.length);
  }

  #pass(packets: number): void {
    const lost = this.#pending - packets * this.#length;
    if (lost > 0) this.#gate.lose(lost, "length");
    for (let left = packets; left > 0; left--) {
      this.#gate.push(this.#window.tail(left * this.#length).subarray(0, this.#length - this.#end.length));
    }
    this.#pending = 0;
    this.#lengthWasSeen = true;
  }
}
