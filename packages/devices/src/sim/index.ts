import type { PeripheralDefinition } from "@sattel/transport-sim";
import { simulatedBattery } from "../battery-level/index.ts";
import { simulatedPowerMeter } from "../cycling-power/index.ts";
import { simulatedSpeedCadence } from "../cycling-speed-cadence/index.ts";
import { simulatedEpever } from "../epever/index.ts";
import { type SimulatedTrainerOptions, simulatedTrainer } from "../ftms/index.ts";
import { simulatedHeartRate } from "../heart-rate/index.ts";
import { simulatedLumeCube } from "../lumecube/index.ts";
import { simulatedMultimeter } from "../multimeter/index.ts";
import { simulatedRenogy } from "../renogy/index.ts";
import { simulatedShunt } from "../renogy-shunt/index.ts";
import { simulatedSensorTag } from "../sensortag/index.ts";

/** One simulated device of each kind, to add to a `SimRadio`. The power meter follows the trainer's target. */
export function simulatedSensors({
  cadenceRpm,
}: Pick<SimulatedTrainerOptions, "cadenceRpm"> = {}): PeripheralDefinition[] {
  let target: number | null = null;
  const onTarget = (watts: number | null): void => {
    target = watts;
  };
  return [
    simulatedHeartRate(),
    simulatedPowerMeter({ targetWatts: () => target }),
    simulatedSpeedCadence(),
    simulatedBattery(),
    simulatedSensorTag({ model: "cc2541" }),
    simulatedSensorTag({ model: "cc2650" }),
    simulatedLumeCube(),
    simulatedMultimeter(),
    ...(["controller", "dcc", "battery", "inverter"] as const).map((kind) => simulatedRenogy({ kind })),
    simulatedShunt(),
    simulatedEpever(),
    simulatedTrainer({ cadenceRpm, onTarget }),
  ];
}
