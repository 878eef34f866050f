import { u16 } from "./bytes.ts";

/** `isWhole` is false where a piece was missing or cut: then only the start of the message is there. */
export type Deliver = (message: Uint8Array, isWhole: boolean) => void;

/** Joins the pieces of messages whose first two bytes give the length of what follows their header. */
export class Joiner {
  readonly #headerSize: number;
  readonly #deliver: Deliver;
  #pieces: Uint8Array[] = [];
  #size = 0;

  constructor(headerSize: number, deliver: Deliver) {
    this.#headerSize = headerSize;
    this.#deliver = deliver;
  }

  get isIdle(): boolean {
    return this.#pieces.length === 0;
  }

  add(piece: Uint8Array): void {
    if (piece.length === 0) return;
    this.#pieces.push(piece);
    this.#size += piece.length;
    const [first = piece, second = piece] = this.#pieces;
    const expected =
      this.#headerSize + u16(first.length > 1 ? first : Uint8Array.of(...first, second[0] ?? 0), 0);
    if (this.#size >= expected) this.#finish(this.#size === expected);
  }

  /** Gives up the message that is under way. */
  abandon(): void {
    if (!this.isIdle) this.#finish(false);
  }

  #finish(isWhole: boolean): void {
    const message = new Uint8Array(this.#size);
    let at = 0;
    for (const piece of this.#pieces) {
      message.set(piece, at);
      at += piece.length;
    }
    this.#pieces = [];
    this.#size = 0;
    this.#deliver(message, isWhole);
  }
}
