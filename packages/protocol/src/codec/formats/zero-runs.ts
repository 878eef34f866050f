import type { ImageValues } from "../../messages.ts";
import type { BinarySamples, MatProfile } from "../../profile/profile.ts";
import { fieldsSize, readInteger, type Slot, writeInteger } from "../fields.ts";
import type { Scan } from "../frame-format.ts";
import { sampleSlot } from "../samples.ts";
import { sampleRange } from "../value-map.ts";
import { sentCount } from "../wiring.ts";
import type { CompressedBody } from "./compressed-format.ts";

/** Samples among which a zero is followed by the number of zeros that it stands for. */
export class ZeroRuns implements CompressedBody {
  readonly maxSize: number;
  readonly #slot: Slot;
  readonly #headerSize: number;
  readonly #max: number;
  readonly #samples: Uint16Array;

  constructor(profile: MatProfile, samples: BinarySamples) {
    this.#slot = sampleSlot(samples.type, 0);
    this.#headerSize = fieldsSize(profile.framing.header);
    this.#max = sampleRange(samples)[1];
    this.#samples = new Uint16Array(sentCount(profile));
    this.maxSize = 2 * this.#slot.size * this.#samples.length;
  }

  samplesIn(): number {
    return this.#samples.length;
  }

  scan(bytes: Uint8Array, frameStart: number, end: number): Scan {
    const slot = this.#slot;
    const samples = this.#samples;
    const start = frameStart + this.#headerSize;
    let at = start;
    for (let filled = 0; filled < samples.length; at += slot.size) {
      if (at + slot.size > end) return at + slot.size - start;
      const sample = readInteger(bytes, slot, at);
      if (sample > this.#max) return "length";
      if (sample > 0) {
        samples[filled++] = sample;
        continue;
      }
      at += slot.size;
      if (at + slot.size > end) return at + slot.size - start;
      const run = readInteger(bytes, slot, at);
      if (run === 0 || filled + run > samples.length) return "length";
      samples.fill(0, filled, filled + run);
      filled += run;
    }
    return { length: at - start, samples: samples.slice() };
  }

  /** A run of one zero that has lost its first half reads as the value 1. */
  mayBeCut(bytes: Uint8Array, start: number): boolean {
    return readInteger(bytes, this.#slot, start + this.#headerSize) === 1;
  }

  write(samples: ImageValues): Uint8Array {
    const numbers: number[] = [];
    for (let i = 0; i < samples.length; ) {
      let run = 0;
      while (samples[i + run] === 0 && run < this.#max) run++;
      numbers.push(...(run > 0 ? [0, run] : [samples[i] as number]));
      i += Math.max(1, run);
    }
    const { size } = this.#slot;
    const body = new Uint8Array(numbers.length * size);
    for (const [i, number] of numbers.entries())
      writeInteger(body, { ...this.#slot, offset: i * size }, number);
    return body;
  }
}
