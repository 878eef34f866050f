// From ACL fragments to ATT messages (Core Specification, volume 3, part A). All other channels are passed
// over, the one that carries pairing keys among them.
import { entriesOf, u8, u16 } from "./bytes.ts";
import { type Deliver, Joiner } from "./joiner.ts";

export type Direction = "received" | "sent";
/** One channel that carries ATT. */
export type Bearer = Readonly<Record<Direction, Deliver>>;

const CHANNEL = { att: 4, signalling: 5 };
const SIGNAL = { disconnect: 0x06, connect: 0x17, connected: 0x18 };
const ENHANCED_ATT = 0x27;
const CONTINUATION = 1;
const OPPOSITE = { received: "sent", sent: "received" } as const;

/** The channels of one link. */
export class L2cap {
  readonly #openBearer: () => Bearer;
  readonly #att: Bearer;
  readonly #frames = { received: this.#frameJoiner("received"), sent: this.#frameJoiner("sent") };
  readonly #enhanced = { received: new Map<number, Joiner>(), sent: new Map<number, Joiner>() };
  readonly #requested = { received: new Map<number, number[]>(), sent: new Map<number, number[]>() };

  constructor(openBearer: () => Bearer) {
    this.#openBearer = openBearer;
    this.#att = openBearer();
  }

  take(direction: Direction, packet: Uint8Array): void {
    const joiner = this.#frames[direction];
    const length = u16(packet, 2);
    if (((u8(packet, 1) >> 4) & 3) !== CONTINUATION) joiner.abandon();
    else if (joiner.isIdle) return;
    joiner.add(packet.subarray(4, 4 + length));
    if (packet.length < 4 + length) joiner.abandon();
  }

  #frameJoiner(direction: Direction): Joiner {
    return new Joiner(4, (frame, isWhole) => {
      const [channel, payload] = [u16(frame, 2), frame.subarray(4)];
      if (channel === CHANNEL.att) this.#att[direction](payload, isWhole);
      if (channel === CHANNEL.signalling && isWhole) this.#signal(direction, payload);
      const joiner = this.#enhanced[direction].get(channel);
      joiner?.add(payload);
      if (!isWhole) joiner?.abandon();
    });
  }

  /** Enhanced ATT opens channels of its own. Each side names the ones on which it receives. */
  #signal(direction: Direction, signal: Uint8Array): void {
    const [code, id = 0] = signal;
    const back = OPPOSITE[direction];
    const channels = Array.from(entriesOf(signal.subarray(12), 2), (entry) => u16(entry, 0));
    if (code === SIGNAL.connect && u16(signal, 4) === ENHANCED_ATT)
      this.#requested[direction].set(id, channels);
    if (code === SIGNAL.disconnect) {
      this.#enhanced[direction].delete(u16(signal, 4));
      this.#enhanced[back].delete(u16(signal, 6));
    }
    if (code !== SIGNAL.connected) return;
    for (const [index, requested] of (this.#requested[back].get(id) ?? []).entries()) {
      const granted = channels[index];
      if (!granted) continue;
      const bearer = this.#openBearer();
      this.#enhanced[direction].set(requested, messageJoiner(bearer[direction]));
      this.#enhanced[back].set(granted, messageJoiner(bearer[back]));
    }
    this.#requested[back].delete(id);
  }
}

function messageJoiner(deliver: Deliver): Joiner {
  return new Joiner(2, (message, isWhole) => deliver(message.subarray(2), isWhole));
}
