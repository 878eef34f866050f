import type { Clock } from "@sattel/interface";
import { CommandError } from "../../commands.ts";
import { checked, wholeIn } from "../../library/fields.ts";
import type { ReleaseReason, SaddleEvent, TrainerStatus } from "../events.ts";
import { asLine, type SensorWatcher } from "../sensors/watcher.ts";
import type { Trainer } from "./trainer.ts";

const TICK_MS = 1000;
const MAX_RISE_WATTS_PER_TICK = 20;
/** A hold starts at the rider's own power, but one wrong reading must not make that a jump. */
const MAX_START_WATTS = 100;
/** Below this, a fixed power asks for ever more force, which slows the rider further. */
const MIN_CADENCE_RPM = 50;
/** One low reading can be the sensor's fault. */
const MAX_LOW_CADENCE_MS = 2000;
/** Enough for a target that is under way, and a release of several requests. */
const MAX_CALL_MS = 20_000;

interface Surroundings {
  readonly clock: Clock;
  /** The trainer's own readings first, and then the other sensors'. */
  readonly sensors: readonly SensorWatcher[];
  send(event: SaddleEvent): void;
  onChange(): void;
}

interface Hold {
  target: number;
  /** Where the ramp is. It may lie between two of the trainer's steps. */
  level: number;
  /** The last target that the trainer accepted. */
  accepted: number | null;
  sending: boolean;
  /** The sensor whose cadence is watched. It stays the same, so that no other can hide a collapse. */
  readonly cadence: SensorWatcher;
  lowSince: number | undefined;
  cancelTick(): void;
}

/** Holds a trainer at a power, under the safety rules. This moves a machine under a person. */
export class PowerHold {
  readonly #trainer: Trainer;
  readonly #around: Surroundings;
  readonly #stops: (() => void)[];
  #hold: Hold | undefined;
  #releasing: Promise<void> | undefined;
  /** From the first target until the trainer has confirmed a release. */
  #mayBeLoaded = false;
  #reason: ReleaseReason | null = null;
  #wasConnected: boolean;
  #unattended = false;

  constructor(trainer: Trainer, around: Surroundings) {
    this.#trainer = trainer;
    this.#around = around;
    this.#wasConnected = trainer.connected;
    this.#stops = [
      trainer.onChange(() => this.#onChange()),
      trainer.onProblem(({ message, controlLost }) => {
        this.#report(controlLost ? "Trainer control lost" : "Trainer warning", message);
        if (controlLost && this.#hold) void this.release("control-lost");
      }),
    ];
  }

  get status(): TrainerStatus {
    const { name, connected, simulated, range } = this.#trainer;
    return {
      name: asLine(name),
      connected,
      simulated,
      range: range && { min_w: range.minWatts, max_w: range.maxWatts, step_w: range.stepWatts },
      state: this.#state,
      target_w: this.#hold?.target ?? null,
      accepted_w: this.#hold?.accepted ?? null,
      reason: this.#reason,
    };
  }

  /** Starts a hold or changes its target. What the trainer makes of it follows in events. */
  hold(watts: number): void {
    const { connected, range } = this.#trainer;
    if (!connected)
      throw new CommandError("Trainer not connected", "Wake it, and close other apps that use it.");
    if (!range) throw new CommandError("Trainer takes no target", "It can be read, but cannot hold a power.");
    const target = this.#onStep(checked("power", wholeIn(range.minWatts, range.maxWatts), watts));
    if (this.#unattended)
      throw new CommandError("No client", "A power is held only while a client is connected.");
    if (this.#releasing) throw new CommandError("Still releasing", "Ask again once the trainer is free.");
    const hold = this.#hold ?? this.#begin();
    hold.target = target;
    hold.level = Math.min(hold.level, target);
    this.#reason = null;
    void this.#send(hold);
    this.#announce();
  }

  /** Never rejects. A failure goes to all clients, since the load may still be on. */
  release(reason: ReleaseReason): Promise<void> {
    if (this.#hold) this.#reason = reason;
    this.#hold?.cancelTick();
    this.#hold = undefined;
    // A request is always passed on, since an earlier program may have left a load on.
    const isDue = this.#mayBeLoaded || (reason === "asked" && this.#trainer.range !== null);
    if (isDue && !this.#releasing) {
      this.#releasing = this.#takeLoadOff().then(() => {
        this.#releasing = undefined;
        this.#announce();
      });
      this.#announce();
    }
    return this.#releasing ?? Promise.resolve();
  }

  setClientCount(count: number): void {
    this.#unattended = count === 0;
    if (this.#unattended) void this.release("no-client");
  }

  async close(): Promise<void> {
    await this.release("closed");
    for (const stop of this.#stops.splice(0)) stop();
  }

  get #state(): TrainerStatus["state"] {
    if (this.#hold) return this.#hold.accepted === this.#hold.target ? "holding" : "ramping";
    if (this.#releasing) return "releasing";
    return this.#mayBeLoaded ? "unknown" : "free";
  }

  #begin(): Hold {
    const { sensors, clock } = this.#around;
    // Some trainers send no cadence, or always 0. Another sensor then serves.
    const cadence = sensors.find((sensor) => cadenceOf(sensor) > 0);
    if (!cadence || cadenceOf(cadence) < MIN_CADENCE_RPM) {
      const detail = `The rider must pedal at ${MIN_CADENCE_RPM} rpm or more. If the trainer gives no cadence, add a cadence sensor.`;
      throw new CommandError("Cadence too low", detail);
    }
    const hold: Hold = {
      target: 0,
      level: Math.min(sensors[0]?.status.values.power ?? 0, MAX_START_WATTS),
      accepted: null,
      sending: false,
      cadence,
      lowSince: undefined,
      cancelTick: clock.after(TICK_MS, () => this.#tick(hold)),
    };
    this.#hold = hold;
    return hold;
  }

  #tick(hold: Hold): void {
    const { clock } = this.#around;
    hold.cancelTick = clock.after(TICK_MS, () => this.#tick(hold));
    if (cadenceOf(hold.cadence) < MIN_CADENCE_RPM) {
      hold.lowSince ??= clock.now();
      if (clock.now() - hold.lowSince >= MAX_LOW_CADENCE_MS) void this.release("cadence");
      return;
    }
    hold.lowSince = undefined;
    // The ramp waits for a slow trainer, so that its steps do not add up.
    if (hold.sending) return;
    hold.level = Math.min(hold.level + MAX_RISE_WATTS_PER_TICK, hold.target);
    void this.#send(hold);
  }

  async #send(hold: Hold): Promise<void> {
    const watts = this.#onStep(hold.level);
    if (hold.sending || watts === hold.accepted) return;
    hold.sending = true;
    this.#mayBeLoaded = true;
    try {
      await this.#inTime(() => this.#trainer.setPower(watts));
      hold.accepted = watts;
      hold.sending = false;
      if (hold === this.#hold) this.#announce();
    } catch (error) {
      this.#report("Target not accepted", error);
      if (hold === this.#hold) await this.release("refused");
    }
  }

  async #takeLoadOff(): Promise<void> {
    try {
      if (!this.#trainer.connected) throw new Error("It is not connected, and will be released when it is");
      await this.#inTime(() => this.#trainer.release());
      this.#mayBeLoaded = false;
    } catch (error) {
      this.#report("Trainer not released", error);
    }
  }

  /** A lost link ends the hold for good. The trainer may have kept its load, so it is released on its return. */
  #onChange(): void {
    const { connected } = this.#trainer;
    if (connected === this.#wasConnected) return;
    this.#wasConnected = connected;
    void this.release("link-lost");
    this.#announce();
  }

  /** The highest target that the trainer takes and that is not above `watts`, or else its lowest. */
  #onStep(watts: number): number {
    const { minWatts = 0, stepWatts = 1 } = this.#trainer.range ?? {};
    return minWatts + Math.max(0, Math.floor((watts - minWatts) / stepWatts)) * stepWatts;
  }

  #inTime(call: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      const cancel = this.#around.clock.after(MAX_CALL_MS, () =>
        reject(new Error("The trainer did not answer")),
      );
      new Promise<void>((start) => start(call())).then(resolve, reject).finally(cancel);
    });
  }

  #report(msg: string, cause: unknown): void {
    const text = String(cause instanceof Error ? cause.message : cause);
    this.#around.send({ wsevent: "error", msg, detail: `${text.replace(/\.$/, "")}.` });
  }

  #announce(): void {
    this.#around.send({ wsevent: "trainer", ...this.status });
    this.#around.onChange();
  }
}

/** An unknown or stale cadence counts as a standstill. */
function cadenceOf(sensor: SensorWatcher): number {
  return sensor.status.values.cadence_rpm ?? 0;
}
