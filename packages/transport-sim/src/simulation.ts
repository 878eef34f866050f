import { type MatProfile, referenceProfile } from "@sattel/protocol";
import { type DisposableTransport, systemClock, type TransportOptions } from "@sattel/transport";
import { type KeysOf, rejectMistypedKeys } from "./keys.ts";
import { simulatedMat } from "./mat/mat.ts";
import type { SimOperation } from "./radio/operation-faults.ts";
import type { SimPeripheral } from "./radio/peripheral.ts";
import { SimRadio } from "./radio/radio.ts";
import { riderFor } from "./rider/for-profile.ts";
import type { Rider } from "./rider/rider.ts";
import { fittingPitchMm, RIDER_POSITIONS } from "./rider/settings.ts";
import {
  checkScenario,
  isCalled,
  type Scenario,
  type ScenarioEvent,
  type ScenarioMat,
  withAddresses,
} from "./scenario.ts";

export interface SimulationOptions extends TransportOptions {
  readonly profile?: MatProfile | undefined;
  /** For mats whose scenario gives no rate. */
  readonly rateHz?: number | undefined;
  /** Awaited before each image of a mat whose rate is 0. */
  readonly ready?: (() => Promise<void>) | undefined;
}

export interface Simulation {
  /** Its `peripherals` begin with the scenario's mats, in order. */
  readonly radio: SimRadio;
  readonly transport: DisposableTransport;
  /** The profile that the mats speak. If the given one has no pitch, this has the one at which the saddle fits. */
  readonly profile: MatProfile;
  /** One for each mat. */
  readonly riders: Rider[];
}

interface PlacedMat {
  readonly mat: ScenarioMat;
  readonly peripheral: SimPeripheral;
  readonly rider: Rider;
}

const OPTION_KEYS: KeysOf<SimulationOptions> = {
  profile: true,
  rateHz: true,
  ready: true,
  clock: true,
  trace: true,
  onListenerError: true,
};

const FAILING_OPERATION: Record<NonNullable<ScenarioMat["fail"]>, SimOperation> = {
  connect: "connect",
  pair: "pair",
  startNotify: "subscribe",
  stopNotify: "unsubscribe",
};

/** Without a scenario: the one mat `SmartCover-SIM`, under a rider who pedals in the good position. */
export function createSimulation(
  scenario: Scenario | undefined = { mats: [{}] },
  options: SimulationOptions = {},
): Simulation {
  checkScenario(scenario);
  rejectMistypedKeys("an option of a simulation", options, OPTION_KEYS);
  const {
    clock = systemClock,
    profile: given = referenceProfile,
    rateHz,
    ready,
    ...transportOptions
  } = options;
  const { pitchMm = fittingPitchMm(given.grid) } = given;
  const profile = { ...given, pitchMm };
  const { seed = 1, adapter = "poweredOn", events = [] } = scenario;
  const radio = new SimRadio({ clock, seed });
  radio.setState(adapter);

  const placed = withAddresses(scenario.mats).map((mat, index): PlacedMat => {
    const rate = mat.rateHz ?? rateHz;
    const body = { ...RIDER_POSITIONS[mat.position ?? "good"], seed: (seed + index) >>> 0, ...mat.rider };
    const { rider, source } = riderFor(profile, rate, body);
    const { name, address, mtu, paired } = mat;
    const peripheral = radio.add(
      simulatedMat({ name, address, mtu, paired, profile, source, rateHz: rate, ready }),
    );
    if (mat.fail) peripheral.fail(FAILING_OPERATION[mat.fail], { times: Number.POSITIVE_INFINITY });
    if (mat.packets) peripheral.setPacketFaults(mat.packets);
    return { mat, peripheral, rider };
  });

  function startEvents(): () => void {
    const cancels = events.map((event) => clock.after(event.atMs, () => happen(event, radio, placed)));
    return () => {
      for (const cancel of cancels) cancel();
    };
  }

  const transport = radio.transport({ ...transportOptions, pitchMm, onOpen: startEvents });
  return { radio, transport, profile, riders: placed.map(({ rider }) => rider) };
}

function happen({ event, mat: target }: ScenarioEvent, radio: SimRadio, placed: readonly PlacedMat[]): void {
  if (event === "radioOff" || event === "radioOn") {
    radio.setState(event === "radioOn" ? "poweredOn" : "poweredOff");
    return;
  }
  for (const { mat, peripheral } of placed) {
    if (target !== undefined && !isCalled(mat, target)) continue;
    if (event === "dropLink") peripheral.dropLink();
    else if (event === "silence" || event === "resume") peripheral.setSilent(event === "silence");
    else peripheral.setInRange(event === "inRange");
  }
}
