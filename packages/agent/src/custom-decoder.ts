import type { Grid, ImageValues, MatProfile } from "@sattel/protocol";
import { explain } from "@sattel/transport";
import type { DecoderFunction } from "./options.ts";

/** What the agent needs of a decoder. */
export interface PacketReader {
  push(packet: Uint8Array): void;
  reset?(options: { readonly atImage: boolean }): void;
  readonly stats: { readonly dropped: number };
  /** Why the latest image was dropped, where that is known. */
  readonly fault?: string | undefined;
}

const MAX_VALUE = 0xffff_ffff;

/** Wraps a user's decoder so that a mistake in it drops images, and never produces a wrong output line. */
export class CustomDecoder implements PacketReader {
  readonly stats: { dropped: number } = { dropped: 0 };
  fault: string | undefined;
  readonly #begin: () => (packet: Uint8Array) => void;
  #push: ((packet: Uint8Array) => void) | undefined;

  constructor(decoder: DecoderFunction, profile: MatProfile, onImage: (values: ImageValues) => void) {
    this.#begin = () =>
      decoder(profile, (values) => {
        const flaw = flawOf(values, profile.grid);
        if (flaw) this.#drop(`the decoder gave ${flaw}`);
        else onImage(Uint32Array.from(values));
      });
    this.#push = this.#begin();
  }

  push(packet: Uint8Array): void {
    try {
      this.#push ??= this.#begin();
      const outcome: unknown = this.#push(packet);
      if (outcome instanceof Promise) outcome.catch((error) => this.#crash(error));
    } catch (error) {
      this.#crash(error);
    }
  }

  /** The decoder's state may be broken after a throw, so the next packet goes to a new decoder. */
  #crash(error: unknown): void {
    this.#push = undefined;
    this.#drop(`the decoder threw: ${explain(error)}`);
  }

  #drop(fault: string): void {
    this.stats.dropped++;
    this.fault = fault;
  }
}

function flawOf(values: ArrayLike<number> | undefined, { cols, rows }: Grid): string | undefined {
  if (values?.length !== cols * rows) {
    return `${values?.length ?? "no"} values, and a ${cols} x ${rows} image has ${cols * rows}`;
  }
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    if (!Number.isInteger(value) || value < 0 || value > MAX_VALUE) {
      return `${String(value)}, which is not a whole number from 0 to ${MAX_VALUE}`;
    }
  }
  return undefined;
}
