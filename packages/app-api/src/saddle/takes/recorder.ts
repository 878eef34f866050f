import type { Clock } from "@sattel/interface";
import type { Values } from "@sattel/pressure";
import { CommandError } from "../../commands.ts";
import { LIMITS } from "../../library/limits.ts";
import type { TakeInfo, TakeStore } from "../../library/store.ts";
import type { Quantity, SaddleStatus } from "../events.ts";
import { Samples } from "./samples.ts";
import { type FinishedTake, insufficientData, Take } from "./take.ts";

/** A crash loses at most this much of a running recording. */
const WRITE_EVERY_MS = 250;

export type Origin = Pick<TakeInfo, "mat" | "source" | "simulated">;

export interface RecorderOptions {
  readonly store: TakeStore;
  readonly clock: Clock;
  readonly channel: 1 | 2;
  readonly seconds: number;
  readonly recordedAt: string;
  readonly mask: (grid: TakeInfo["mat"]) => TakeInfo["mask"];
  readonly linked: boolean;
  readonly onProblem: (error: unknown) => void;
  /** `take` is undefined if no image arrived. */
  readonly onEnd: (take: FinishedTake | undefined) => void;
}

/** One running recording. */
export class Recorder {
  readonly #options: RecorderOptions;
  readonly #start: number;
  readonly #cancelEnd: () => void;
  /**
   * The samples and quantities start here and are handed to the take, because a sensor may send before the
   * first image.
   */
  readonly #samples: Samples;
  readonly #quantities: Quantity[] = [];
  readonly #places = new Map<string, number>();
  #cancelWrite: (() => void) | undefined;
  #take: Take | undefined;
  #linked: boolean;
  #lostAtStart: boolean;
  #writeFailed = false;
  #samplesLeftOut = false;

  constructor(options: RecorderOptions) {
    this.#options = options;
    this.#samples = new Samples(options.store);
    this.#start = options.clock.now();
    this.#linked = options.linked;
    this.#lostAtStart = !options.linked;
    this.#cancelEnd = options.clock.after(options.seconds * 1000, () => this.#end());
  }

  get status(): NonNullable<SaddleStatus["recording"]> {
    const { channel, seconds } = this.#options;
    return { channel, seconds, remaining_s: Math.max(0, Math.round(seconds * 1000 - this.#elapsed) / 1000) };
  }

  add(values: Values, origin: Origin): void {
    try {
      this.#take ??= this.#begin(origin);
      if (!isSameKind(this.#take.info, origin)) {
        this.linkLost();
        return;
      }
      if (this.#take.unwrittenValues >= LIMITS.unwrittenValues) {
        throw new CommandError(
          "Recording ended early",
          "No more images can be written to disk. Free some space, then store the recording.",
        );
      }
      this.#take.add({ values, t: this.#elapsed });
      this.#linked = true;
      this.#writeSoon();
    } catch (error) {
      this.#options.onProblem(error);
      this.#end();
    }
  }

  /**
   * Reaching a limit here never ends the recording. `sensor` distinguishes two sensors that measure the same
   * quantity.
   */
  addSample(sensor: number, quantity: Quantity, value: number | null): void {
    const id = `${sensor} ${quantity.key}`;
    const place = this.#places.get(id) ?? this.#places.size;
    if (value === null && !this.#places.has(id)) return;
    if (
      this.#samples.count >= LIMITS.samples ||
      place >= LIMITS.sensorChannels * LIMITS.quantitiesPerSensor
    ) {
      this.#leaveOutSample();
      return;
    }
    this.#places.set(id, place);
    // A disconnected sensor may no longer report its name, so keep the earlier description.
    if (value !== null) this.#quantities[place] = quantity;
    this.#samples.add({ t: this.#elapsed, quantity: place, value });
    this.#writeSoon();
  }

  linkLost(): void {
    if (!this.#take) this.#lostAtStart = true;
    else if (this.#linked) this.#take.markLoss(this.#elapsed);
    this.#linked = false;
  }

  cancel(): void {
    this.#stopTimers();
    this.#take?.drop();
  }

  /** Stops and writes what has been recorded so far, so that the next start can recover it. */
  suspend(): void {
    this.#stopTimers();
    this.#write();
  }

  get #elapsed(): number {
    return Math.round((this.#options.clock.now() - this.#start) * 1000) / 1000;
  }

  #begin(origin: Origin): Take {
    const { store, recordedAt, mask, channel } = this.#options;
    const losses = this.#lostAtStart ? [0] : [];
    const info = {
      ...origin,
      recorded_at: recordedAt,
      mask: mask(origin.mat),
      losses,
      quantities: this.#quantities,
    };
    const take = new Take(store, info, channel);
    take.samples = this.#samples;
    return take;
  }

  #leaveOutSample(): void {
    if (this.#samplesLeftOut) return;
    this.#samplesLeftOut = true;
    this.#options.onProblem(
      new CommandError(
        "Too many sensor readings",
        "The recording continues, but further sensor readings are left out.",
      ),
    );
  }

  #writeSoon(): void {
    this.#cancelWrite ??= this.#options.clock.after(WRITE_EVERY_MS, () => this.#write());
  }

  #write(): void {
    this.#cancelWrite = undefined;
    try {
      this.#take?.write();
    } catch (error) {
      if (!this.#writeFailed) this.#options.onProblem(error);
      this.#writeFailed = true;
    }
  }

  #end(): void {
    this.#stopTimers();
    const take = this.#take?.frames ? this.#take.finish({ end: this.#elapsed }) : undefined;
    if (!take) this.#options.onProblem(insufficientData("No image came. Connect a mat, and record again."));
    this.#options.onEnd(take);
  }

  #stopTimers(): void {
    this.#cancelEnd();
    this.#cancelWrite?.();
  }
}

/** Images of another grid or calibration would make nonsense of the figures. */
function isSameKind(a: Origin, b: Origin): boolean {
  const keys = ["cols", "rows", "pitchMm", "unit", "scale"] as const;
  return a.simulated === b.simulated && keys.every((key) => a.mat[key] === b.mat[key]);
}
