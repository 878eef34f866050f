/** How many packets one reordering spans at most. The lab's BlueZ, with Enhanced ATT, mixes about ten. */
const REACH = 16;
/** Packets that change places make three jumps or more. Two could as well be a loss and a repeat. */
const MIN_JUMPS = 3;
/** How many packets must follow a reordering before the link is trusted again. */
const DISTRUSTED_PACKETS = 128;

interface Jump {
  readonly packet: number;
  readonly expected: number;
  readonly found: number;
}

/**
 * Distinguishes reordering from loss, for packets that carry their position in an image but not the image's
 * number. A link that reorders can deliver a packet at the same position of another image, and that image
 * would look valid.
 */
export class ReorderDetector {
  #jumps: Jump[] = [];
  #packet = 0;
  #expected: number | undefined;
  #frameStart = 0;
  #trustedFrom = 0;

  /** Takes note of a packet's place, before the packet is used. */
  arrive(found: number): void {
    const packet = ++this.#packet;
    const expected = this.#expected ?? found;
    if (found === expected) return;
    this.#jumps = [
      ...this.#jumps.filter((jump) => packet - jump.packet < REACH),
      { packet, expected, found },
    ];
    if (cancelOut(this.#jumps)) this.#trustedFrom = packet + DISTRUSTED_PACKETS;
  }

  /** The place that follows the latest packet. */
  expect(place: number): void {
    this.#expected = place;
  }

  /** A frame starts in the latest packet. */
  startFrame(): void {
    this.#frameStart = this.#packet;
  }

  /** Whether the frame that has just ended may hold a packet of another. */
  get doubtsFrame(): boolean {
    const packets = this.#packet - this.#frameStart + 1;
    return this.#packet < this.#trustedFrom && packets > 1 && packets <= REACH;
  }
}

/** Whether the latest jumps have returned to every position that they skipped. After a loss, they do not. */
function cancelOut(jumps: readonly Jump[]): boolean {
  const owed = new Map<number, number>();
  return jumps.toReversed().some(({ expected, found }, i) => {
    owed.set(expected, (owed.get(expected) ?? 0) + 1);
    owed.set(found, (owed.get(found) ?? 0) - 1);
    return i + 1 >= MIN_JUMPS && [...owed.values()].every((count) => count === 0);
  });
}
