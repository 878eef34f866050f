/** The packet type, the handle with its flags, and the length. */
const ACL_HEADER = 5;
/** The length and the channel. */
const L2CAP_HEADER = 4;
const BOUNDARY = { continues: 1, starts: 2 };

interface Unfinished {
  readonly channel: number;
  readonly payload: Buffer;
  filled: number;
}

type FrameListener = (handle: number, channel: number, payload: Buffer) => void;

/** Joins the controller's ACL packets into L2CAP frames. A frame whose parts do not add up is dropped. */
export class Reassembler {
  readonly #onFrame: FrameListener;
  readonly #unfinished = new Map<number, Unfinished>();

  constructor(onFrame: FrameListener) {
    this.#onFrame = onFrame;
  }

  take(packet: Buffer): void {
    if (packet.length < ACL_HEADER) return;
    const word = packet.readUInt16LE(1);
    const handle = word & 0x0fff;
    // The other flags mark what other programs send, which a raw socket also sees.
    if (word >> 12 === BOUNDARY.starts) this.#start(handle, packet);
    else if (word >> 12 === BOUNDARY.continues) this.#continue(handle, packet);
  }

  forget(handle: number): void {
    this.#unfinished.delete(handle);
  }

  #start(handle: number, packet: Buffer): void {
    this.forget(handle);
    if (packet.length < ACL_HEADER + L2CAP_HEADER) return;
    const length = packet.readUInt16LE(ACL_HEADER);
    const channel = packet.readUInt16LE(ACL_HEADER + 2);
    const part = packet.subarray(ACL_HEADER + L2CAP_HEADER);
    if (part.length === length) this.#onFrame(handle, channel, part);
    if (part.length >= length) return;
    const payload = Buffer.allocUnsafe(length);
    payload.set(part);
    this.#unfinished.set(handle, { channel, payload, filled: part.length });
  }

  #continue(handle: number, packet: Buffer): void {
    const frame = this.#unfinished.get(handle);
    if (!frame) return;
    packet.copy(frame.payload, frame.filled, ACL_HEADER);
    frame.filled += packet.length - ACL_HEADER;
    if (frame.filled >= frame.payload.length) this.forget(handle);
    if (frame.filled === frame.payload.length) this.#onFrame(handle, frame.channel, frame.payload);
  }
}
