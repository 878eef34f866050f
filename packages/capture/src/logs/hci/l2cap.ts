// Reassembles ACL fragments into ATT messages and RFCOMM frames (Core Specification, volume 3, part A). All
// other channels are skipped, including the one that carries pairing keys.
import { entriesOf, u8, u16 } from "./bytes.ts";
import { type Direction, type Fragment, OPPOSITE } from "./events.ts";
import { type Deliver, Joiner } from "./joiner.ts";
import { isFromInitiator, type RfcommLog } from "./rfcomm.ts";

/** One channel that carries ATT. */
export type Bearer = Readonly<Record<Direction, Deliver>>;

const CHANNEL = { classicSignalling: 1, att: 4, signalling: 5, firstDynamic: 0x40 };
const SIGNAL = {
  classicConnect: 0x02,
  classicConnected: 0x03,
  disconnect: 0x06,
  connect: 0x17,
  connected: 0x18,
};
const PROTOCOL = { rfcomm: 0x03, enhancedAtt: 0x27 };

/** The channels of one link. */
export class L2cap {
  /** Whether the direction of any frame had to be inferred from its content. */
  isInferred = false;
  readonly #rfcomm: RfcommLog;
  readonly #openBearer: () => Bearer;
  readonly #att: Bearer;
  readonly #frames = { received: this.#frameJoiner("received"), sent: this.#frameJoiner("sent") };
  readonly #enhanced = { received: new Map<number, Joiner>(), sent: new Map<number, Joiner>() };
  readonly #requested = { received: new Map<number, number[]>(), sent: new Map<number, number[]>() };
  /** Whether a Classic channel carries RFCOMM. One that was opened before the log began is not here at first. */
  readonly #isSerial = { received: new Map<number, boolean>(), sent: new Map<number, boolean>() };

  constructor(openBearer: () => Bearer, rfcomm: RfcommLog) {
    this.#openBearer = openBearer;
    this.#att = openBearer();
    this.#rfcomm = rfcomm;
  }

  take({ direction, isStart, isCut, piece }: Fragment): void {
    const joiner = this.#frames[direction ?? this.#infer(isStart, piece)];
    if (isStart) joiner.abandon();
    else if (joiner.isIdle) return;
    joiner.add(piece);
    if (isCut) joiner.abandon();
  }

  /** Abandons the frame being reassembled, because the next fragment may belong to another frame. */
  interrupt(direction: Direction): void {
    this.#frames[direction].abandon();
  }

  /**
   * Assumes that the host is the side that sends requests and opens channels. ATT requests have even opcodes,
   * and responses have odd ones.
   */
  #infer(isStart: boolean, piece: Uint8Array): Direction {
    this.isInferred = true;
    if (isStart) {
      const isDynamic = u16(piece, 2) >= CHANNEL.firstDynamic;
      return (isDynamic ? isFromInitiator(piece.subarray(4)) : u8(piece, 4) % 2 === 0) ? "sent" : "received";
    }
    if (this.#frames.sent.isIdle) return "received";
    if (this.#frames.received.isIdle) return "sent";
    // The fragment could continue the frame in either direction, so both are abandoned.
    this.interrupt("sent");
    this.interrupt("received");
    return "received";
  }

  #frameJoiner(direction: Direction): Joiner {
    return new Joiner(4, (frame, isWhole) => {
      const [channel, payload] = [u16(frame, 2), frame.subarray(4)];
      if (channel === CHANNEL.att) this.#att[direction](payload, isWhole);
      if (channel === CHANNEL.signalling && isWhole) this.#signal(direction, payload);
      // Either side may open a channel, so these signals mislead where their direction is inferred.
      if (channel === CHANNEL.classicSignalling && isWhole && !this.isInferred)
        this.#classicSignals(direction, payload);
      const joiner = this.#enhanced[direction].get(channel);
      if (!joiner && channel >= CHANNEL.firstDynamic) this.#serial(direction, channel, payload, isWhole);
      joiner?.add(payload);
      if (!isWhole) joiner?.abandon();
    });
  }

  #serial(direction: Direction, channel: number, frame: Uint8Array, isWhole: boolean): void {
    const isSerial = this.#isSerial[direction].get(channel);
    if (isSerial === false) return;
    if (isWhole && this.#rfcomm.take(direction, frame)) this.#isSerial[direction].set(channel, true);
    else if (isSerial) this.#rfcomm.lose(direction, frame);
  }

  /** A request and its answer each name the channel on which their sender receives. A frame may hold several. */
  #classicSignals(direction: Direction, signals: Uint8Array): void {
    const [forth, back] = [this.#isSerial[direction], this.#isSerial[OPPOSITE[direction]]];
    for (let at = 0; at < signals.length; at += 4 + u16(signals, at + 2)) {
      const [code, first, second] = [signals[at], u16(signals, at + 4), u16(signals, at + 6)];
      if (code === SIGNAL.classicConnect) back.set(second, first === PROTOCOL.rfcomm);
      const isSerial = forth.get(second);
      if (code === SIGNAL.classicConnected && isSerial !== undefined) back.set(first, isSerial);
    }
  }

  /** Enhanced ATT opens channels of its own. Each side names the ones on which it receives. */
  #signal(direction: Direction, signal: Uint8Array): void {
    const [code, id = 0] = signal;
    const back = OPPOSITE[direction];
    const channels = Array.from(entriesOf(signal.subarray(12), 2), (entry) => u16(entry, 0));
    if (code === SIGNAL.connect && u16(signal, 4) === PROTOCOL.enhancedAtt)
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
