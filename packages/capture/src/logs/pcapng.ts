// pcapng (IETF draft-ietf-opsawg-pcapng): blocks, in sections that each have a byte order and interfaces.
// Other blocks are skipped, including the one that holds decryption secrets.
import { toHex } from "@sattel/protocol";
import { type Container, cutShort, damaged, type LogRecord, type Records, viewOf } from "./container.ts";
import type { Direction } from "./hci/events.ts";
import { foreignLinkType, type Unwrap, unwrapperFor } from "./link-types.ts";

const BLOCK = { section: 0x0a0d0d0a, interface: 1, simple: 3, enhanced: 6 };
const MIN_BODY_BYTES = { [BLOCK.section]: 16, [BLOCK.interface]: 8, [BLOCK.simple]: 4, [BLOCK.enhanced]: 20 };
/** The type and the length in front of a body, and the length again after it. */
const FRAMING = 12;
const OPTION = { flags: 2, resolution: 9, offset: 14 };
/** An interface that states no resolution counts in microseconds, which is 10 to the power of -6. */
const DEFAULT_RESOLUTION = 6;
const DIRECTIONS: readonly (Direction | undefined)[] = [undefined, "received", "sent"];
/** One Linux monitor interface can have this many adapters, so each interface gets a range of this size. */
const ADAPTERS_PER_INTERFACE = 0x10000;

interface Interface {
  readonly unwrap: Unwrap | undefined;
  readonly snapLength: number;
  readonly ticksPerSecond: bigint;
  readonly offsetSeconds: bigint;
}

export const pcapng: Container = {
  recognizes: (firstBytes) => /^0a0d0d0a.{8}(1a2b3c4d|4d3c2b1a)/.test(toHex(firstBytes.subarray(0, FRAMING))),

  *records(bytes): Records {
    const reader = new BlockReader();
    const fault = yield* reader.records(bytes);
    if (!reader.hasBluetooth && reader.foreign !== undefined) throw foreignLinkType(reader.foreign);
    return fault;
  },
};

class BlockReader {
  hasBluetooth = false;
  foreign: number | undefined;
  #isLittle = true;
  #interfaces: Interface[] = [];
  #startNs: bigint | undefined;

  *records(bytes: Uint8Array): Records {
    let number = 1;
    for (let at = 0, length = 0; at < bytes.length; at += length) {
      if (at + FRAMING > bytes.length) return cutShort(number);
      const type = this.#u32(bytes, at);
      if (type === BLOCK.section) [this.#isLittle, this.#interfaces] = [bytes[at + 8] === 0x4d, []];
      length = this.#u32(bytes, at + 4);
      if (length < FRAMING + (MIN_BODY_BYTES[type] ?? 0) || length % 4 !== 0) return damaged(number, at);
      if (at + length > bytes.length) return cutShort(number);
      if (this.#u32(bytes, at + length - 4) !== length) return damaged(number, at);
      const body = bytes.subarray(at + 8, at + length - 4);
      if (type === BLOCK.interface) this.#describe(body);
      if (type !== BLOCK.simple && type !== BLOCK.enhanced) continue;
      const record = type === BLOCK.simple ? this.#simple(body) : this.#enhanced(body);
      if (!record) return damaged(number, at);
      yield record;
      number++;
    }
    return undefined;
  }

  #describe(body: Uint8Array): void {
    const linkType = viewOf(body).getUint16(0, this.#isLittle);
    const unwrap = unwrapperFor(linkType);
    if (unwrap) this.hasBluetooth = true;
    else this.foreign ??= linkType;
    const resolution = this.#option(body, 8, OPTION.resolution, 1)?.getUint8(0) ?? DEFAULT_RESOLUTION;
    this.#interfaces.push({
      unwrap,
      snapLength: this.#u32(body, 4) || Infinity,
      ticksPerSecond: (resolution & 0x80 ? 2n : 10n) ** BigInt(resolution & 0x7f),
      offsetSeconds: this.#option(body, 8, OPTION.offset, 8)?.getBigInt64(0, this.#isLittle) ?? 0n,
    });
  }

  #simple(body: Uint8Array): LogRecord | undefined {
    const [source] = this.#interfaces;
    if (!source) return undefined;
    const packet = body.subarray(4, 4 + Math.min(this.#u32(body, 0), source.snapLength));
    return { ms: undefined, adapter: 0, events: [], ...source.unwrap?.(packet) };
  }

  #enhanced(body: Uint8Array): LogRecord | undefined {
    const [index, end] = [this.#u32(body, 0), 20 + this.#u32(body, 12)];
    const source = this.#interfaces[index];
    if (!source || end > body.length) return undefined;
    if (!source.unwrap) return { ms: undefined, adapter: 0, events: [] };
    const ticks = (BigInt(this.#u32(body, 4)) << 32n) | BigInt(this.#u32(body, 8));
    const ns = (ticks * 1_000_000_000n) / source.ticksPerSecond + source.offsetSeconds * 1_000_000_000n;
    this.#startNs ??= ns;
    const flags = this.#option(body, padded(end), OPTION.flags, 4)?.getUint32(0, this.#isLittle) ?? 0;
    const { adapter, events } = source.unwrap(body.subarray(20, end), DIRECTIONS[flags & 3]);
    return {
      ms: Number(ns - this.#startNs) / 1e6,
      adapter: index * ADAPTERS_PER_INTERFACE + adapter,
      events,
    };
  }

  #option(body: Uint8Array, start: number, code: number, size: number): DataView | undefined {
    const view = viewOf(body);
    for (let at = start; at + 4 + size <= body.length; ) {
      const [found, length] = [view.getUint16(at, this.#isLittle), view.getUint16(at + 2, this.#isLittle)];
      if (found === code && length === size) return viewOf(body.subarray(at + 4));
      at += 4 + padded(length);
    }
    return undefined;
  }

  #u32(bytes: Uint8Array, at: number): number {
    return viewOf(bytes).getUint32(at, this.#isLittle);
  }
}

function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}
