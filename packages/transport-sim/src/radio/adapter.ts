import { type Abilities, type AdapterState, BluetoothError, type Clock } from "@sattel/transport";
import type {
  AdvertisementReport,
  Backend,
  BackendEvents,
  BackendLink,
  LinkEvents,
} from "@sattel/transport/backend";
import { checkChoice } from "../check.ts";
import type { Device } from "./device.ts";
import { SimLink } from "./link.ts";

/** What a radio shares with its adapters. */
export interface Air {
  readonly clock: Clock;
  readonly devices: Set<Device>;
  readonly openAdapters: Set<SimAdapter>;
  state: AdapterState;
}

export function deviceAt({ devices }: Air, address: string): Device | undefined {
  return [...devices].find((device) => device.address === address);
}

export const ADAPTER_STATES: readonly AdapterState[] = [
  "poweredOn",
  "poweredOff",
  "unauthorized",
  "unsupported",
  "resetting",
  "unknown",
];

export interface AdapterOptions {
  /** Which system's pairing to imitate: BlueZ (`bond`, the default), noble on Linux, or macOS. */
  readonly pairing?: Abilities["pairing"] | undefined;
  /** False leaves addresses out of advertisements, as macOS does. */
  readonly addresses?: boolean | undefined;
  /** Declares a byte stream, as a serial port does. Give its mats `byteStream` too. */
  readonly byteStream?: boolean | undefined;
  /** The distance between the mats' sensors, which the transport declares as `abilities.simulatedPitchMm`. */
  readonly pitchMm?: number | undefined;
  /** Called at the transport's first use. What it returns is called when the transport closes. */
  readonly onOpen?: (() => () => void) | undefined;
}

const ADVERTISING_INTERVAL_MS = 100;

/** The optional abilities, less those that the imitated system could not have. */
function radioAbilities(pairing: Abilities["pairing"], addresses: boolean): Partial<Abilities> {
  return {
    advertised: [
      "serviceData",
      "manufacturers",
      ...(addresses ? ["addressType" as const] : []),
      "connectable",
      "txPower",
    ],
    scanFilter: true,
    descriptors: true,
    ...(pairing !== "system" && {
      prompts: ["askPasskey", "showPasskey", "confirmPasskey"],
      separateReads: true,
    }),
    ...(pairing === "bond" && { unpair: true }),
  };
}

/** The host's side of the simulated radio, for one transport. */
export class SimAdapter implements Backend {
  readonly name = "sim";
  readonly abilities: Abilities;
  readonly #air: Air;
  readonly #onOpen: AdapterOptions["onOpen"];
  readonly #lastLinks = new Map<Device, SimLink>();
  #events: BackendEvents | undefined;
  #onClose: (() => void) | undefined;
  #cancelScan: (() => void) | undefined;

  constructor(
    air: Air,
    {
      byteStream,
      pairing = byteStream ? "system" : "bond",
      addresses = true,
      pitchMm,
      onOpen,
    }: AdapterOptions,
  ) {
    checkChoice("a kind of pairing", pairing, ["bond", "link", "system"]);
    this.abilities = {
      pairing,
      addresses,
      simulated: true,
      ...(pitchMm !== undefined && { simulatedPitchMm: pitchMm }),
      ...(byteStream ? { byteStream } : radioAbilities(pairing, addresses)),
    };
    this.#air = air;
    this.#onOpen = onOpen;
  }

  async open(events: BackendEvents): Promise<void> {
    this.#events = events;
    this.#air.openAdapters.add(this);
    this.#onClose = this.#onOpen?.();
    this.reportState();
  }

  reportState(): void {
    const { state } = this.#air;
    if (state !== "poweredOn") this.#cancelScan?.();
    this.#events?.status({ state });
  }

  async startScan(): Promise<void> {
    const { clock } = this.#air;
    const start = clock.now();
    const listen = (): void => {
      this.#cancelScan = clock.after(ADVERTISING_INTERVAL_MS, listen);
      for (const device of this.#air.devices.values()) this.#hear(device, clock.now() - start);
    };
    this.#cancelScan?.();
    this.#cancelScan = clock.after(0, listen);
  }

  async stopScan(): Promise<void> {
    this.#cancelScan?.();
  }

  async connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    const device = deviceAt(this.#air, deviceId);
    if (!device) throw new BluetoothError("not-found", `No simulated device has the id ${deviceId}`);
    if (device.advertising.connectable === false) {
      throw new BluetoothError(
        "connect-failed",
        "The simulated device is a beacon, which takes no connection",
        {
          retryable: false,
          advice: "Read its advertisements.",
        },
      );
    }
    await device.operations.pass("connect", signal, () => {
      throw new BluetoothError("connect-failed", "The simulated device dropped the link during connect");
    });
    await device.untilInRange(signal);
    signal.throwIfAborted();
    if (device.link) {
      throw new BluetoothError("connect-failed", "The simulated device is connected to another host", {
        advice: "Close the other connection first.",
      });
    }
    const link = new SimLink(device, events, this.abilities.pairing);
    this.#lastLinks.set(device, link);
    return link;
  }

  async unpair(deviceId: string): Promise<boolean> {
    const device = deviceAt(this.#air, deviceId);
    if (!device?.bonded) return false;
    device.bonded = false;
    device.link?.drop("it was unpaired");
    return true;
  }

  async bonds(): Promise<AdvertisementReport[]> {
    const bonded = [...this.#air.devices].filter((device) => device.bonded);
    return bonded.map((device) => this.#report(device, Number.POSITIVE_INFINITY));
  }

  async close(): Promise<void> {
    this.#air.openAdapters.delete(this);
    this.#events = undefined;
    this.#cancelScan?.();
    this.#onClose?.();
    await Promise.all([...this.#lastLinks.values()].map((link) => link.close()));
  }

  #hear(device: Device, scannedMs: number): void {
    // A connected device stops advertising; only the host that holds the link still lists it.
    if (!device.inRange || (device.link && device.link !== this.#lastLinks.get(device))) return;
    this.#events?.advertisement(this.#report(device, scannedMs));
  }

  #report(device: Device, scannedMs: number): AdvertisementReport {
    const { address, addressType } = device.advertising;
    return {
      ...device.advertisement(scannedMs),
      ...(this.abilities.addresses && { address, addressType }),
      id: address,
      paired: device.bonded && this.abilities.pairing !== "link",
    };
  }
}
