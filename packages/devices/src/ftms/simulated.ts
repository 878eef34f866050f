import type { HookContext, PeripheralDefinition } from "@sattel/transport-sim";
import { FieldReader } from "../gatt/fields.ts";
import { notifyingEvery, type SimulatedSensorOptions, uint16, uint32, wave } from "../gatt/simulated.ts";
import {
  ANSWER,
  BIKE_DATA,
  CONTROL_POINT,
  FEATURE,
  MACHINE_STATUS,
  POWER_RANGE,
  REQUEST,
  RESULT,
  SERVICE,
  STATUS,
  TAKES_POWER_BIT,
} from "./gatt.ts";

export interface SimulatedTrainerOptions extends SimulatedSensorOptions {
  /** The rider's cadence at this moment (90). */
  readonly cadenceRpm?: (() => number) | undefined;
  /** Called with each new target, and with null when the load is released. */
  readonly onTarget?: ((watts: number | null) => void) | undefined;
}

const CADENCE_AND_POWER_FLAGS = 0x0044;
const CADENCE_AND_POWER_FEATURES = 0x4002;
const MAX_WATTS = 800;
const FREE_WATTS = 200;
const KMH_PER_RPM = 1 / 3;

/**
 * A trainer for 0 to 800 W, whose rider gives the target, or about 200 W without one. Control ends with the link,
 * but the load stays on, which is the worst that a real trainer may do.
 */
export function simulatedTrainer(options: SimulatedTrainerOptions = {}): PeripheralDefinition {
  const { name = "Trainer-SIM", cadenceRpm = () => 90, onTarget } = options;
  let target: number | null = null;
  let controllingLink: AbortSignal | undefined;

  function packetAt(ms: number): Uint8Array {
    const rpm = cadenceRpm();
    const watts = rpm === 0 ? 0 : (target ?? FREE_WATTS) * (1 + 0.01 * wave(ms, 7000));
    const fields = [CADENCE_AND_POWER_FLAGS, rpm * KMH_PER_RPM * 100, rpm * 2, watts];
    return Uint8Array.from(fields.map(Math.round).flatMap(uint16));
  }
  function setTarget(watts: number | null): void {
    target = watts;
    onTarget?.(watts);
  }
  function obey(request: Uint8Array, { signal, notify }: HookContext): number {
    const parameter = request.subarray(1);
    function done(status: number): number {
      notify(Uint8Array.of(status, ...parameter), MACHINE_STATUS.uuid);
      return RESULT.success;
    }
    if (request[0] === REQUEST.control) controllingLink = signal;
    if (controllingLink !== signal) return RESULT.notPermitted;
    switch (request[0]) {
      case REQUEST.control:
        return RESULT.success;
      case REQUEST.start:
        return done(STATUS.started);
      case REQUEST.power: {
        const watts = parameter.length === 2 ? new FieldReader(parameter).signed16("power") : -1;
        if (watts < 0 || watts > MAX_WATTS) return RESULT.invalid;
        setTarget(watts);
        return done(STATUS.newPower);
      }
      case REQUEST.stop:
        setTarget(null);
        return done(STATUS.stopped);
      case REQUEST.reset:
        setTarget(null);
        controllingLink = undefined;
        return done(STATUS.reset);
      default:
        return RESULT.notSupported;
    }
  }
  const onWrite = (request: Uint8Array, context: HookContext): void =>
    context.notify(Uint8Array.of(ANSWER, request[0] ?? 0, obey(request, context)));

  const features = [CADENCE_AND_POWER_FEATURES, 1 << TAKES_POWER_BIT].flatMap(uint32);
  const range = [0, MAX_WATTS, 1].flatMap(uint16);
  return {
    name,
    services: [
      {
        uuid: SERVICE,
        characteristics: [
          notifyingEvery(1000, BIKE_DATA.uuid, packetAt),
          { uuid: FEATURE.uuid, properties: ["read"], value: Uint8Array.from(features) },
          { uuid: POWER_RANGE.uuid, properties: ["read"], value: Uint8Array.from(range) },
          { uuid: CONTROL_POINT.uuid, properties: ["write", "indicate"], onWrite },
          { uuid: MACHINE_STATUS.uuid, properties: ["notify"] },
        ],
      },
    ],
  };
}
