import type { Controller, DebugMessage, Grid, ImageValues } from "@sattel/protocol";
import type { Clock } from "./clock.ts";
import type { Dispatcher } from "./dispatcher.ts";
import { Timer } from "./timing.ts";
import type { MatInfo } from "./types.ts";

export interface LinkMonitorSettings {
  readonly grid: Grid;
  readonly silenceMs: number;
  readonly clock: Clock;
  readonly dispatcher: Dispatcher;
}

interface LinkMonitorEvents {
  /** Called before the first image, and before the first one after each silence. */
  imagesBegin(): void;
  /** Called once as each silence begins. */
  silence(detail: string): void;
  /** Called after each period without a usable image. `silent` means that nothing at all arrived. */
  noImages(detail: string, silent: boolean): void;
}

/** The wait for the first sign of a link. It is long because pairing may need a person to confirm it. */
const CONNECT_MS = 45_000;
const CHECKS_PER_SILENCE = 4;
const MISFIT_REPORT_MS = 10_000;

/**
 * Follows one link from the moment `notify` is sent. It checks the size of each image and detects silence.
 */
export class LinkMonitor {
  device: Controller;
  mat: MatInfo;
  /** The agent has shown that it is in the inner loop. */
  up = false;
  /** The agent has reported the grid, which only Sattel's own agent does. */
  described = false;
  delivering = false;
  readonly #settings: LinkMonitorSettings;
  readonly #events: LinkMonitorEvents;
  readonly #watch: Timer;
  #heard = false;
  #silent = false;
  #silenceReported = false;
  #quietChecks = 0;
  #checksWithoutImage = 0;
  #misfit: { readonly at: number; readonly detail: string } | undefined;
  #closed = false;

  constructor(device: Controller, settings: LinkMonitorSettings, events: LinkMonitorEvents) {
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
    if (!this.delivering || this.#silenceReported) {
      this.delivering = true;
      this.#silenceReported = false;
      this.#events.imagesBegin();
      if (this.#closed) return; // A handler has disconnected.
    }
    this.#settings.dispatcher.data.call(values, cols, rows);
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
    const detail = `The agent sent nothing in ${CONNECT_MS / 1000} s of connecting.`;
    this.#watch.set(CONNECT_MS, () => this.#reportSilence(detail));
  }

  #comeUp(): void {
    this.up = true;
    this.device = { ...this.device, connected: true };
    this.#scheduleCheck();
  }

  #scheduleCheck(): void {
    this.#watch.set(this.#settings.silenceMs / CHECKS_PER_SILENCE, () => this.#check());
  }

  // Silence is measured in checks, not in elapsed time, so that a stall of this process is not blamed on the
  // mat.
  #check(): void {
    this.#scheduleCheck();
    this.#quietChecks = this.#heard ? 0 : this.#quietChecks + 1;
    this.#heard = false;
    this.#silent = this.#quietChecks >= CHECKS_PER_SILENCE;
    const silent = this.#silent && this.#quietChecks % CHECKS_PER_SILENCE === 0;
    const onlyUnusable = !this.delivering && ++this.#checksWithoutImage === CHECKS_PER_SILENCE;
    if (!silent && !onlyUnusable) return;
    const nothing = `No image came for ${this.#settings.silenceMs / 1000} s.`;
    if (silent) this.#reportSilence(nothing, this.#quietChecks === CHECKS_PER_SILENCE);
    else this.#events.noImages(this.#misfit?.detail ?? nothing, false);
  }

  #reportSilence(detail: string, hasJustBegun = true): void {
    this.#silenceReported = true;
    if (hasJustBegun) this.#events.silence(detail);
    this.#events.noImages(detail, true);
  }

  #reportMisfit(length: number): void {
    const { clock, dispatcher } = this.#settings;
    const at = clock.now();
    if (this.#misfit && at - this.#misfit.at < MISFIT_REPORT_MS) return;
    const { cols, rows } = this.mat;
    const detail = `An image has ${length} values, but the grid of ${cols} x ${rows} has ${cols * rows}. If this happens with every image, set the option \`grid\`.`;
    this.#misfit = { at, detail };
    dispatcher.error("comm", "Image does not fit the grid", detail);
    dispatcher.flush();
  }
}
