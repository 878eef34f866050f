import {
  BluetoothError,
  type DisposableTransport,
  systemClock,
  type TransportOptions,
} from "@sattel/transport";
import { BLUEZ, ignore } from "./bluez/api.ts";
import { BluezBackend, type BluezSettings } from "./bluez/backend.ts";
import { LOW_ENERGY } from "./bluez/low-energy.ts";
import type { BusSettings } from "./bluez/session.ts";
import { transportOn } from "./bluez/transport-on.ts";
import type { OpenBus } from "./bus/bus.ts";
import { BusClient } from "./bus/client.ts";
import { openSystemBus } from "./bus/system-bus.ts";

export interface BluezTransportOptions extends TransportOptions {
  /** Such as `hci0`. Defaults to the lowest-numbered. */
  readonly adapter?: string | undefined;
  /** A D-Bus address. Defaults to `DBUS_SYSTEM_BUS_ADDRESS`, or else the standard socket. */
  readonly busAddress?: string | undefined;
  /** @deprecated Has no effect: bonds are always kept, and only `unpair` removes one. */
  readonly keepBonds?: boolean | undefined;
  /** Replaces the D-Bus library. */
  readonly openBus?: OpenBus | undefined;
  /** Where sysfs is mounted, which tells of rfkill. Defaults to `/sys`. */
  readonly sysfs?: string | undefined;
}

const SYSTEM_BUS = "unix:path=/var/run/dbus/system_bus_socket";
/** It covers loading the D-Bus library, which takes seconds on a small, busy machine. A missing bus fails at once. */
const ANSWER_MS = 15_000;

/** Bluetooth through bluetoothd. Nothing is loaded or opened before the first use. */
export function bluezTransport(options: BluezTransportOptions = {}): DisposableTransport {
  return transportOn(new BluezBackend(bluezSettings(options), LOW_ENERGY), options);
}

export function bluezSettings(options: BluezTransportOptions): BluezSettings {
  const { adapter, sysfs = "/sys" } = options;
  if (adapter !== undefined && !/^hci\d{1,4}$/.test(adapter)) {
    throw new BluetoothError("invalid-argument", `${JSON.stringify(adapter)} is not an adapter`, {
      advice: "Set `adapter` to a name such as hci0.",
    });
  }
  return { ...busSettings(options), adapter, sysfs };
}

/**
 * Whether bluetoothd is on the system bus, even if it has no adapter or denies this user: the transport
 * then names the remedy. Never rejects, and never starts the service.
 */
export async function bluetoothdAnswers(
  options: BluezTransportOptions & { readonly timeoutMs?: number | undefined } = {},
): Promise<boolean> {
  const { openBus, busAddress, clock } = busSettings(options);
  const client = new BusClient({
    signal: ignore,
    call: () => ({ errorName: "org.freedesktop.DBus.Error.UnknownMethod" }),
    closed: ignore,
  });
  let cancelTimer = ignore;
  const answer = await new Promise<boolean>((resolve) => {
    cancelTimer = clock.after(options.timeoutMs ?? ANSWER_MS, () => resolve(false));
    client
      .open(openBus, busAddress)
      .then(() => client.askDaemon("GetNameOwner", BLUEZ))
      .then(
        () => resolve(true),
        () => resolve(false),
      );
  });
  cancelTimer();
  client.close();
  return answer;
}

function busSettings(options: BluezTransportOptions): BusSettings {
  return {
    openBus: options.openBus ?? openSystemBus,
    busAddress: options.busAddress ?? (process.env.DBUS_SYSTEM_BUS_ADDRESS || SYSTEM_BUS),
    clock: options.clock ?? systemClock,
  };
}
