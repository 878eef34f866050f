import { inProcessAgent } from "@sattel/agent";
import { BTSattel, type BTSattelOptions } from "@sattel/interface";
import { type MatProfile, referenceProfile } from "@sattel/protocol";
import { shareLinks, type Transport } from "@sattel/transport";
import {
  createSimulation,
  ManualClock,
  type Rider,
  type Scenario,
  type SimPeripheral,
  type SimRadio,
} from "@sattel/transport-sim";
import { forAnyController } from "./files/profile.ts";

export interface SimulatedStackOptions
  extends Pick<BTSattelOptions, "reconnect" | "silenceMs" | "onHandlerError"> {
  /** By default one mat, `SmartCover-SIM`, under a pedalling rider. */
  readonly scenario?: Scenario | undefined;
  /** The format that the mats speak and the agent reads. By default the reference profile. */
  readonly profile?: MatProfile | undefined;
  /** Images a second, for mats whose scenario gives no rate (30). */
  readonly rateHz?: number | undefined;
}

/** A simulated radio, the agent and the interface. Nothing happens in them unless `clock` is moved. */
export interface SimulatedStack {
  readonly clock: ManualClock;
  readonly radio: SimRadio;
  /** For drivers of other sensors. Give them `clock` too. */
  readonly transport: Transport;
  /** The first mat and its rider. The others are in `radio.peripherals`. */
  readonly mat: SimPeripheral;
  readonly rider: Rider;
  readonly sattel: BTSattel;
  /** Calls `sattel.tryConnect`, and moves the clock until the first image has come or the attempt has failed. */
  connect(name?: string): ReturnType<BTSattel["tryConnect"]>;
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** Makes a whole simulated stack on one manual clock, for tests. */
export function simulatedStack(options: SimulatedStackOptions = {}): SimulatedStack {
  const { scenario, profile = referenceProfile, rateHz, ...behaviour } = options;
  const clock = new ManualClock();
  const { radio, transport, riders } = createSimulation(scenario, { clock, profile, rateHz });
  const [[mat], [rider]] = [radio.peripherals, riders];
  if (!mat || !rider)
    throw new RangeError("The scenario has no mat. Use setInRange(false) for one that is away.");
  const agent = inProcessAgent({ transport, clock, profiles: forAnyController(profile) });
  const sattel = new BTSattel({ ...behaviour, agent, clock });
  const close = (): Promise<void> => clock.runUntil(sattel.close().then(() => transport.close()));
  return {
    clock,
    radio,
    transport: shareLinks(transport, { clock }),
    mat,
    rider,
    sattel,
    connect: (name) => clock.runUntil(sattel.tryConnect(name)),
    close,
    [Symbol.asyncDispose]: close,
  };
}
