import { BluetoothError, explain, systemClock, type Transport } from "@sattel/transport";
import { type ChannelOptions, type DriverChannel, listen, sensorChannel } from "../channel.ts";
import { cyclingPower } from "../cycling-power/driver.ts";
import type { Driver } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { ftms } from "../ftms/driver.ts";
import { BIKE_DATA } from "../ftms/gatt.ts";
import { findCharacteristic } from "../gatt/discovery.ts";
import type { PowerControl, PowerRange, TrainerLink, TrainerProblem } from "./control.ts";
import { openFtmsControl } from "./ftms-control.ts";
import { FEC_DATA, openTacxControl, tacxFec } from "./tacx.ts";
import { openWahooControl, WAHOO_CONTROL } from "./wahoo.ts";

export type TrainerOptions = Pick<ChannelOptions, "name" | "onReading" | "onLost" | "onGiveUp" | "clock">;

/** It fits the `Trainer` of `@sattel/app-api`, which adds the safety rules. */
export interface TrainerChannel extends DriverChannel {
  /** Null while the trainer is not connected, or if it takes no power target. */
  readonly range: PowerRange | null;
  /** Sets the target in one step, and rejects if the trainer refuses it. */
  setPower(watts: number): Promise<void>;
  release(): Promise<void>;
  onProblem(listener: (problem: TrainerProblem) => void): () => void;
  /** Releases a load that is still on, and then closes the link. */
  close(): Promise<void>;
}

/** The characteristic that marks each kind of trainer, and the driver that reads it, in order of preference. */
const READERS = [
  { mark: BIKE_DATA, driver: ftms },
  { mark: FEC_DATA, driver: tacxFec },
  { mark: WAHOO_CONTROL, driver: cyclingPower },
] as const;

/** Finds a trainer, and reads and controls it over one connection. It writes nothing until it is asked to. */
export function trainerChannel(transport: Transport, options: TrainerOptions = {}): TrainerChannel {
  const listeners = new Set<(problem: TrainerProblem) => void>();
  let control: PowerControl | undefined;
  let mayBeLoaded = false;
  let lastCall: Promise<unknown> = Promise.resolve();

  function report(problem: TrainerProblem): void {
    for (const listener of [...listeners]) listener(problem);
  }
  const driver: Driver = {
    name: "trainer",
    settings: {},
    recognises: (device) => READERS.some((reader) => reader.driver.recognises(device)),
    parse: ftms.parse,
    async open(connection, how) {
      const services = await connection.discover();
      const reader = READERS.find(({ mark }) => findCharacteristic(services, mark));
      if (!reader) {
        throw new DeviceError("unknown-device", "The device has no FTMS bike data, FE-C or Wahoo control");
      }
      control = await openControl({ connection, services, clock: options.clock ?? systemClock, report });
      return reader.driver.open(connection, how);
    },
  };
  const channel = sensorChannel(transport, driver, { ...options, units: { power: "W", cadence_rpm: "rpm" } });

  /** A trainer takes one request at a time. A call stays with the link that it was made on. */
  async function inTurn(call: (control: PowerControl) => Promise<void>): Promise<void> {
    const current = control;
    if (!channel.connected) throw new DeviceError("unavailable", "The trainer is not connected");
    if (!current) throw new DeviceError("invalid", "The trainer takes no power target");
    const result = lastCall.then(() => call(current));
    lastCall = result.catch(() => {});
    return result;
  }
  const setPower = (watts: number): Promise<void> =>
    inTurn((current) => {
      checkTarget(watts, current.range);
      mayBeLoaded = true;
      return current.setPower(watts);
    });
  const release = (): Promise<void> =>
    inTurn(async (current) => {
      await current.release();
      mayBeLoaded = false;
    });

  return {
    kind: channel.kind,
    units: channel.units,
    simulated: channel.simulated,
    get name() {
      return channel.name;
    },
    get connected() {
      return channel.connected;
    },
    get range() {
      return (channel.connected && control?.range) || null;
    },
    onReading: channel.onReading,
    onChange: channel.onChange,
    onProblem: (listener) => listen(listeners, listener),
    setPower,
    release,
    async close() {
      await lastCall;
      if (mayBeLoaded) {
        await release().catch((error) =>
          report({ message: `The load may still be on: ${explain(error)}`, controlLost: true }),
        );
      }
      mayBeLoaded = false;
      await channel.close();
    },
  };
}

async function openControl(link: TrainerLink): Promise<PowerControl | undefined> {
  for (const open of [openFtmsControl, openTacxControl, openWahooControl]) {
    try {
      const control = await open(link);
      if (control) return control;
    } catch (error) {
      // A trainer that refuses to describe itself can still be read.
      if (!(error instanceof BluetoothError && ["refused", "not-supported"].includes(error.code)))
        throw error;
      link.report({ message: explain(error), controlLost: false });
    }
  }
  return undefined;
}

function checkTarget(watts: number, { minWatts, maxWatts }: PowerRange): void {
  if (Number.isInteger(watts) && watts >= minWatts && watts <= maxWatts) return;
  const allowed = `a whole number from ${minWatts} to ${maxWatts} W`;
  throw new DeviceError("invalid", `The target must be ${allowed}, not ${watts}`);
}
