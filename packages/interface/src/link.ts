import type { Controller, DebugMessage, Grid, ImageValues } from "@sattel/protocol";
import type { Audience } from "./audience.ts";
import type { Clock } from "./clock.ts";
import { Timer } from "./timing.ts";
import type { MatInfo } from "./types.ts";

export interface LinkSettings {
  readonly grid: Grid;
  readonly silenceMs: number;
  readonly clock: Clock;
  readonly audience: Audience;
}

interface LinkEvents {
  firstImage(): void;
  /** Called for each span of time in which nothing usable came. */
  noImages(detail: string, silent: boolean): void;
}

/** Pairing may wait for a person, so the first sign of a link gets long. */
const CONNECT_MS = 45_000;
const CHECKS_PER_SILENCE = 4;
const MISFIT_REPORT_MS = 10_000;

/** One `notify`, from the moment that it is sent: checks its images and watches for silence. */
export class Link {
  readonly device: Controller;
  mat: MatInfo;
  /** The agent has shown that it is in the inner loop. */
  up = false;
  /** The agent has named the grid, which only ours does. */
  described = false;
  delivering = false;
  readonly #settings: LinkSettings;
  readonly #events: LinkEvents;
  readonly #watch: Timer;
  #heard = false;
  #silent = false;
  #quietChecks = 0;
  #checksWithoutImage = 0;
  #misfit: { readonly at: number; readonly detail: string } | undefined;
  #closed = false;

  constructor(device: Controller, settings: LinkSettings, events: LinkEvents) {
    this.device = device;
    this.mat = { cols: settings.grid.cols, rows: settings.grid.rows, simulated: false };
    this.#settings = settings;
    this.#events = events;
    this.#watch = new Timer(settings.clock);
    this.#awaitLink();
  }

  get healthy(): boolean {
    return this.delivering && (this.#heard || !this.#silent);
  }

  image(values: ImageValues): void {
    const { cols, rows } = this.mat;
    this.#heard = true;
    if (!this.up) this.#comeUp();
    if (values.length !== cols * rows) {
      this.#reportMisfit(values.length);
      return;
    }
    if (!this.delivering) {
      this.delivering = true;
      this.#events.firstImage();
      if (this.#closed) return; // A handler has disconnected.
    }
    this.#settings.audience.data.call(values, cols, rows);
  }

  debug(message: DebugMessage): void {
    const { n_cols: cols, n_rows: rows, pitch_mm: pitchMm, unit, scale, simulated = false } = message;
    // Images that the agent leaves out, as under nonulls, still show that the mat is alive.
    if (message.dropped) this.#heard = true;
    if (cols === undefined || rows === undefined) return;
    this.mat = {
      cols,
      rows,
      ...(pitchMm !== undefined && { pitchMm }),
      ...(unit !== undefined && { unit }),
      ...(scale !== undefined && { scale }),
      simulated,
      ...(message.serial && { serial: true }),
    };
    this.described = true;
    if (!this.up) this.#comeUp();
  }

  close(): void {
    this.#closed = true;
    this.#watch.clear();
  }

  #awaitLink(): void {
    this.#watch.set(CONNECT_MS, () =>
      this.#events.noImages(`The agent sent nothing in ${CONNECT_MS / 1000} s of connecting.`, true),
    );
  }

  #comeUp(): void {
    this.up = true;
    this.#scheduleCheck();
  }

  #scheduleCheck(): void {
    this.#watch.set(this.#settings.silenceMs / CHECKS_PER_SILENCE, () => this.#check());
  }

  // Counts checks and not time, so that a stall of this process is not blamed on the mat.
  #check(): void {
    this.#scheduleCheck();
    this.#quietChecks = this.#heard ? 0 : this.#quietChecks + 1;
    this.#heard = false;
    this.#silent = this.#quietChecks >= CHECKS_PER_SILENCE;
    const silent = this.#silent && this.#quietChecks % CHECKS_PER_SILENCE === 0;
    const fruitless = !this.delivering && ++this.#checksWithoutImage === CHECKS_PER_SILENCE;
    if (!silent && !fruitless) return;
    const nothing = `No image came for ${this.#settings.silenceMs / 1000} s.`;
    this.#events.noImages(silent ? nothing : (this.#misfit?.detail ?? nothing), silent);
  }

  #reportMisfit(length: number): void {
    const { clock, audience } = this.#settings;
    const at = clock.now();
    if (this.#misfit && at - this.#misfit.at < MISFIT_REPORT_MS) return;
    const { cols, rows } = this.mat;
    const detail = `An image has ${length} values, but the grid of ${cols} x ${rows} has ${cols * rows}. If all do, give the mat's grid.`;
    this.#misfit = { at, detail };
    audience.error("comm", "Image does not fit the grid", detail);
    audience.flush();
  }
}
