import { setImmediate as nextTurn } from "node:timers/promises";
import { type Analyzer, createAnalyzer, type TimedImage } from "@sattel/pressure";
import { CommandError } from "../../commands.ts";
import { LIMITS } from "../../library/limits.ts";
import type { Outcome, Sample, TakeInfo, TakeStore } from "../../library/store.ts";
import type { Channel, Gap } from "../events.ts";
import { GapFinder } from "./gaps.ts";
import { gone, SAMPLES_PER_BATCH, Samples } from "./samples.ts";

/** How many values are read or written before yielding to the event loop. */
const VALUES_PER_BATCH = 100_000;

export type FinishedTake = Take & { readonly outcome: Outcome };

/**
 * The raw images of one recording, and their figures. Images are held in memory until they are written to the
 * store.
 */
export class Take {
  info: TakeInfo;
  /** Undefined until the first write to the store. */
  id: number | undefined;
  outcome: Outcome | undefined;
  samples: Samples;
  /** Computes the figures as release 0.1 did, with no noise floor and no warnings. Set it before the first image. */
  assumesPerfectMat = false;
  readonly #store: TakeStore;
  readonly #channel: Channel | null;
  readonly #unwritten: TimedImage[] = [];
  #written = 0;
  #outcomeWritten = false;
  #measures: { analyzer: Analyzer; gaps: GapFinder } | undefined;

  /** After a crash, the take is recovered into `channel`. */
  constructor(store: TakeStore, info: TakeInfo, channel: Channel | null = null) {
    const sensors = info.mat.cols * info.mat.rows;
    if (sensors > LIMITS.sensors)
      throw new CommandError("Too many sensors", `The limit is ${LIMITS.sensors}.`);
    this.#store = store;
    this.info = info;
    this.samples = new Samples(store);
    this.#channel = channel;
  }

  static load(store: TakeStore, id: number): Take {
    const found = store.get(id);
    if (!found) throw gone();
    const take = new Take(store, found.info);
    take.id = id;
    take.outcome = found.outcome;
    take.samples = new Samples(store, found.samples);
    take.#written = found.frames;
    take.#outcomeWritten = found.outcome !== undefined;
    return take;
  }

  get frames(): number {
    return this.#written + this.#unwritten.length;
  }

  get sensors(): number {
    return this.info.mat.cols * this.info.mat.rows;
  }

  get maxFrames(): number {
    return Math.min(LIMITS.images, Math.floor(LIMITS.values / this.sensors));
  }

  get unwrittenValues(): number {
    return this.#unwritten.length * this.sensors;
  }

  isFinished(): this is FinishedTake {
    return this.outcome !== undefined;
  }

  add(image: TimedImage): void {
    if (this.frames >= this.maxFrames) {
      throw new CommandError("Too many images", `A recording of this mat holds at most ${this.maxFrames}.`);
    }
    this.#measure(image);
    this.#unwritten.push(image);
  }

  /** Adds an image from a file. After each batch it writes to the store and yields to the event loop. */
  async feed(image: TimedImage): Promise<void> {
    // The values are copied, because a file reader may reuse its array.
    this.add({ t: image.t, values: Float64Array.from(image.values) });
    if (this.#unwritten.length < this.#batch) return;
    this.write();
    await nextTurn();
  }

  async feedSample(sample: Sample): Promise<void> {
    this.samples.add(sample);
    if (this.samples.count % SAMPLES_PER_BATCH !== 0) return;
    this.write();
    await nextTurn();
  }

  markLoss(t: number): void {
    if (this.info.losses.length < LIMITS.gaps) this.info = { ...this.info, losses: [...this.info.losses, t] };
  }

  /** `end` is when a live recording stopped. `gaps` are those already known. */
  finish({ end, gaps }: { end?: number; gaps?: readonly Gap[] } = {}): FinishedTake {
    if (!this.#measures) throw insufficientData("The recording holds no image.");
    const outcome = {
      analysis: this.#measures.analyzer.result(),
      gaps: gaps ?? this.#measures.gaps.finish(end, this.info.losses),
      sensors: this.samples.results(this.info.quantities),
    };
    this.#measures = undefined;
    return Object.assign(this, { outcome });
  }

  /** Finishes, from its stored images, a take that a crash cut short. */
  async recover(signal: AbortSignal): Promise<FinishedTake> {
    if (this.outcome) return Object.assign(this, { outcome: this.outcome });
    for await (const image of this.stream()) {
      signal.throwIfAborted();
      this.#measure(image);
    }
    await this.samples.recover(this.id, signal);
    return this.finish();
  }

  /**
   * Writes everything that is not yet in the store, and returns the id. After a failure, the next call
   * resumes where this one stopped.
   */
  write(): number {
    this.id ??= this.#store.begin(this.info, this.#channel);
    while (this.#unwritten.length > 0) {
      const batch = this.#unwritten.slice(0, this.#batch);
      this.#store.append(this.id, this.info, this.#written, batch);
      this.#unwritten.splice(0, batch.length);
      this.#written += batch.length;
    }
    this.samples.write(this.id, this.info);
    if (this.outcome && !this.#outcomeWritten) {
      this.#store.finish(this.id, this.outcome);
      this.#outcomeWritten = true;
    }
    return this.id;
  }

  /** Allows the store to erase this take, unless a channel or the library refers to it. */
  drop(): void {
    try {
      if (this.id !== undefined) this.#store.release(this.id);
    } catch {
      // It stays a draft, which the next start deals with.
    }
  }

  images(from: number, count: number): TimedImage[] {
    const stored = Math.min(count, this.#written - from);
    const images = stored > 0 && this.id !== undefined ? this.#store.images(this.id, from, stored) : [];
    if (images.length < stored) throw gone();
    const start = Math.max(0, from - this.#written);
    return images.concat(this.#unwritten.slice(start, start + count - images.length));
  }

  async *stream(): AsyncGenerator<TimedImage> {
    for (let from = 0; from < this.frames; from += this.#batch) {
      yield* this.images(from, this.#batch);
      await nextTurn();
    }
  }

  get #batch(): number {
    return Math.min(250, Math.ceil(VALUES_PER_BATCH / this.sensors));
  }

  #measure({ values, t }: TimedImage): void {
    this.#measures ??= { analyzer: this.#createAnalyzer(), gaps: new GapFinder() };
    this.#measures.analyzer.add(values, t);
    if (t !== undefined) this.#measures.gaps.add(t, this.info.losses);
  }

  #createAnalyzer(): Analyzer {
    const { mat, mask } = this.info;
    const masked = Array.from(mask.pattern ?? "", (cell) => cell !== "0");
    const options = { masked: mask.pattern === null ? undefined : masked };
    return this.assumesPerfectMat
      ? createAnalyzer({ ...mat, threshold: 0 }, { ...options, findFaults: false })
      : createAnalyzer(mat, options);
  }
}

export function insufficientData(detail: string): CommandError {
  return new CommandError("Insufficient data", detail);
}
