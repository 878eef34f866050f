import { type BTSattel, type Clock, systemClock } from "@sattel/interface";
import type { Values } from "@sattel/pressure";
import { DEFAULT_GRID, type Grid } from "@sattel/protocol";
import { Broadcast } from "../broadcast.ts";
import { CommandError, errorEvent } from "../commands.ts";
import { Library } from "../library/library.ts";
import { LIMITS } from "../library/limits.ts";
import type { Store } from "../library/store.ts";
import { Sweeper } from "../library/sweeper.ts";
import { LinkWatcher } from "../link.ts";
import { Channels } from "./channels.ts";
import { asRefusal } from "./errors.ts";
import type { Channel, ChannelStatus, SaddleEvent, SaddleStatus } from "./events.ts";
import { ImageRateCounter } from "./image-rate.ts";
import { LiveThreshold } from "./live-threshold.ts";
import { Masks, masked } from "./masks.ts";
import type { SensorChannel } from "./sensors/channel.ts";
import { SensorWatcher } from "./sensors/watcher.ts";
import { type Origin, Recorder } from "./takes/recorder.ts";
import type { FinishedTake } from "./takes/take.ts";
import { PowerHold } from "./trainer/power-hold.ts";
import type { Trainer } from "./trainer/trainer.ts";

export interface SaddleOptions {
  readonly sattel: BTSattel;
  /** The application does not close the store. Close it yourself, after the application. */
  readonly store: Store;
  /** The distance between neighbouring sensors, for an agent that does not report it. */
  readonly pitchMm?: number | undefined;
  /** Other sensors, whose readings are shown and recorded together with the mat's images. */
  readonly sensors?: readonly SensorChannel[] | undefined;
  /** A trainer that clients may hold at a power. It is also recorded, after `sensors`. Close it after the application. */
  readonly trainer?: Trainer | undefined;
  readonly clock?: Clock | undefined;
  readonly now?: (() => Date) | undefined;
  /** The positions that a simulated rider can take. */
  readonly simulator?:
    | { readonly positions: readonly string[]; readonly position: string | null; set(position: string): void }
    | undefined;
}

/** The state that all clients share, and that the commands and the routes work on. */
export class SaddleContext {
  readonly events: Broadcast<SaddleEvent> = new Broadcast();
  readonly options: SaddleOptions;
  readonly store: Store;
  readonly library: Library;
  readonly channels: Channels;
  readonly masks: Masks;
  readonly sweeper: Sweeper;
  readonly clock: Clock;
  readonly link: LinkWatcher;
  readonly powerHold: PowerHold | undefined;
  /** Aborts at `close`. */
  readonly signal: AbortSignal;
  readonly #closing = new AbortController();
  readonly #sensors: SensorWatcher[];
  readonly #liveThreshold = new LiveThreshold();
  readonly #imageRate = new ImageRateCounter();
  readonly #stops: (() => void)[];
  #latest: { values: Values; grid: Grid } | undefined;
  #recorder: Recorder | undefined;

  constructor(options: SaddleOptions) {
    const { sattel, store, pitchMm, trainer, clock = systemClock } = options;
    const sensors = [...(options.sensors ?? [])];
    if (trainer && !sensors.includes(trainer)) sensors.push(trainer);
    if (!store) throw new TypeError('`store` is missing: pass openStore(file), or openStore(":memory:")');
    if (sensors.length > LIMITS.sensorChannels)
      throw new RangeError(`\`sensors\` takes at most ${LIMITS.sensorChannels} channels`);
    this.options = options;
    this.store = store;
    this.signal = this.#closing.signal;
    this.library = new Library(store);
    this.channels = new Channels(store, this.library);
    this.masks = new Masks(store);
    this.sweeper = new Sweeper(store, this.signal);
    this.clock = clock;
    this.link = new LinkWatcher(sattel, (event) => this.events.send(event), { pitchMm });
    this.#sensors = sensors.map((sensor, index) => this.#watch(sensor, index));
    this.powerHold = trainer && this.#control(trainer, sensors.indexOf(trainer));
    this.#stops = [
      ...this.#sensors.map((sensor) => () => sensor.close()),
      () => this.link.close(),
      sattel.addDataHandler((values, cols, rows) => this.#onImage(values, { cols, rows })),
      sattel.onState((state) => state === "streaming" || this.#recorder?.linkLost()),
    ];
  }

  /** The grid of the connected mat or, if none is connected, of the last one. */
  get grid(): Grid {
    return this.options.sattel.mat ?? this.#latest?.grid ?? DEFAULT_GRID;
  }

  /** The latest image, with the mask applied. */
  get liveImage(): { values: Values; grid: Grid } | undefined {
    if (!this.#latest || !this.options.sattel.mat) return undefined;
    const { values, grid } = this.#latest;
    return { values: masked(values, this.masks.chosen(grid).pattern), grid };
  }

  get contrast(): number {
    return Number(this.store.settings.all().get("colorcontrast") ?? 0);
  }

  get selected(): SaddleStatus["selected"] {
    const fitting = this.store.fittings.get(Number(this.store.settings.all().get("fitting") ?? 0));
    return fitting ? { rider: this.library.rider(fitting.rider_id), fitting } : null;
  }

  get status(): SaddleStatus {
    const { simulator } = this.options;
    const recording = this.#recorder?.status ?? null;
    const channel = (number: Channel): ChannelStatus =>
      number === recording?.channel ? { finished: false, recording_id: 0 } : this.channels.status(number);
    return {
      channel1: channel(1),
      channel2: channel(2),
      channel3: channel(3),
      imagespeed: this.#imageRate.read(this.clock.now()),
      recording,
      mask: this.masks.chosen(this.grid),
      colorcontrast: this.contrast,
      selected: this.selected,
      simulator: simulator ? { positions: simulator.positions, position: simulator.position } : null,
      link: this.link.status,
      sensors: this.#sensors.map(({ status }) => status),
      ...(this.powerHold && { trainer: this.powerHold.status }),
    };
  }

  timestamp(): string {
    return (this.options.now?.() ?? new Date()).toISOString();
  }

  sendState(): void {
    this.#reporting(() => this.events.send({ wsevent: "state", ...this.status }));
  }

  sendProblem(error: unknown): void {
    this.events.send(errorEvent(asRefusal(error)));
  }

  libraryChanged(): void {
    this.channels.refresh();
    this.sendState();
    this.events.send({ wsevent: "library" });
  }

  needIdle(channel: Channel): void {
    if (this.#recorder?.status.channel === channel) throw stillRecording(channel);
  }

  needReplaceable(channel: Channel, force: boolean): void {
    this.needIdle(channel);
    if (force || !this.channels.isUnstored(channel)) return;
    throw new CommandError(
      `Channel ${channel} holds an unstored recording`,
      "Store it, discard it, or use -force.",
    );
  }

  /** Puts a take into a channel and notifies all clients, even if it cannot be written to disk. */
  show(channel: Channel, take: FinishedTake, recovered = false): void {
    this.#reporting(() => {
      this.channels.put(channel, take, recovered);
      this.#reporting(() => this.channels.save(channel));
      this.events.send(this.channels.result(channel));
    });
    this.sendState();
    this.sweeper.tidy();
  }

  record(channel: 1 | 2, seconds: number, force: boolean): void {
    if (this.#recorder) throw stillRecording(this.#recorder.status.channel);
    this.needReplaceable(channel, force);
    this.#recorder = new Recorder({
      store: this.store.takes,
      clock: this.clock,
      channel,
      seconds,
      recordedAt: this.timestamp(),
      mask: this.masks.chosen,
      linked: this.options.sattel.state === "streaming",
      onProblem: (error) => this.sendProblem(error),
      onEnd: (take) => {
        this.#recorder = undefined;
        if (take) this.show(channel, take);
        else this.sendState();
      },
    });
    this.sendState();
  }

  cancel(): void {
    this.#recorder?.cancel();
    this.#recorder = undefined;
    this.sendState();
    this.sweeper.tidy();
  }

  close(): void {
    if (this.signal.aborted) return;
    this.#closing.abort(new CommandError("Closed", "The application has been closed."));
    for (const stop of this.#stops) stop();
    this.#recorder?.suspend();
    this.#recorder = undefined;
    for (const channel of [1, 2, 3] as const) {
      // Try once more to save what could not be written while the disk was full.
      if (this.channels.isUnstored(channel)) this.#reporting(() => this.channels.save(channel));
    }
  }

  #onImage(values: Values, grid: Grid): void {
    const t = this.clock.now();
    const before = this.#latest?.grid ?? DEFAULT_GRID;
    this.#latest = { values, grid };
    this.#imageRate.tick(t);
    this.#recorder?.add(values, this.#origin(grid));
    if (this.events.size === 0) return;
    // The mask's pattern depends on the grid, so clients need the new one.
    if (before.cols !== grid.cols || before.rows !== grid.rows) this.sendState();
    const shown = Array.from(masked(values, this.masks.chosen(grid).pattern));
    const threshold = this.#liveThreshold.of(values, this.#origin(grid).mat, t);
    this.events.send({ wsevent: "image", t, n_cols: grid.cols, n_rows: grid.rows, values: shown, threshold });
  }

  #watch(sensor: SensorChannel, index: number): SensorWatcher {
    return new SensorWatcher(sensor, this.clock, {
      onValue: (quantity, value) => this.#recorder?.addSample(index, quantity, value),
      onReading: (status) => this.events.send({ wsevent: "sensor", t: this.clock.now(), index, ...status }),
      // Unlike a live event, the state also reaches a client that lags.
      onChange: () => this.sendState(),
    });
  }

  #control(trainer: Trainer, index: number): PowerHold {
    const others = [...this.#sensors];
    const own = others.splice(index, 1);
    return new PowerHold(trainer, {
      clock: this.clock,
      sensors: [...own, ...others],
      send: (event) => this.events.send(event),
      onChange: () => this.signal.aborted || this.sendState(),
    });
  }

  #origin(grid: Grid): Origin {
    const { mat, device } = this.options.sattel;
    return {
      mat: { ...grid, pitchMm: mat?.pitchMm ?? this.options.pitchMm, unit: mat?.unit, scale: mat?.scale },
      source: device?.name ?? "",
      simulated: mat?.simulated ?? false,
    };
  }

  /** Runs work that no single client asked for, and sends any error to all clients. */
  #reporting(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.sendProblem(error);
    }
  }
}

function stillRecording(channel: Channel): CommandError {
  return new CommandError(
    "Still recording",
    `Channel ${channel} is being recorded. Wait for its end, or cancel it.`,
  );
}
