import { BluetoothError, type Transport } from "@sattel/transport";
import { adapterPath, type DeviceProperties, isBonded } from "../bluez/api.ts";
import type { Bearer, Radio } from "../bluez/bearer.ts";
import { translate } from "../bluez/errors.ts";
import { checkedAddress, locate } from "../bluez/locate.ts";
import { errorKind } from "../bus/client.ts";
import { Binding } from "./binding.ts";
import { RfcommLink } from "./link.ts";
import { browse, type Peer, SERIAL_PORT, serialChannel } from "./sdp.ts";
import type { RunTool } from "./tools.ts";

export interface ClassicSettings {
  readonly device: string | undefined;
  readonly pin: string;
  readonly openPort: (path: string) => Transport;
  readonly run: RunTool;
}

export function classic({ device: chosen, pin, openPort, run }: ClassicSettings): Bearer {
  const isChosen = ({ Name, Address }: DeviceProperties): boolean =>
    chosen !== undefined && (Name?.trim() === chosen.trim() || Address === chosen.toUpperCase());
  return {
    name: "classic",
    abilities: { pairing: "system", addresses: true, simulated: false, byteStream: true, unpair: true },
    transport: "bredr",
    lists: (device) => mayBeClassic(device) && (chosen === undefined || isChosen(device)),
    // Many devices answer no inquiry once they are paired.
    presumes: (device) => device.Connected === true || (device.Paired === true && isChosen(device)),
    async connect(radio, deviceId, { events, signal }) {
      const peer = peerOn(radio, deviceId);
      // SDP goes first, so that a device with no serial port is never paired.
      const channel = serialChannel(await browse(run, peer, signal), deviceId);
      await pair(radio, await locate(radio, deviceId, signal), pin, signal);
      signal.throwIfAborted();
      const binding = await Binding.create(run, peer, channel);
      return RfcommLink.open({ binding, openPort, events, clock: radio.daemon.clock }, signal);
    },
  };
}

export function peerOn({ adapter }: Radio, deviceId: string): Peer {
  return { adapter: adapter.slice(adapterPath("").length), address: checkedAddress(deviceId) };
}

/** BlueZ does not say how it met a device, and shows no class where that is 0. So rule out what looks like LE. */
function mayBeClassic({ Class, UUIDs = [], AddressType, Connected }: DeviceProperties): boolean {
  return Class !== undefined || UUIDs.includes(SERIAL_PORT) || (AddressType !== "random" && !Connected);
}

async function pair({ daemon, agent }: Radio, path: string, pin: string, signal: AbortSignal): Promise<void> {
  if (isBonded(daemon.devices.get(path))) return;
  let pinGiven = false;
  try {
    await agent.pair(path, signal, {
      pin() {
        pinGiven = true;
        return pin;
      },
    });
  } catch (cause) {
    if (!pinGiven || !/^Authentication(Failed|Rejected)$/.test(errorKind(cause) ?? ""))
      throw translate(cause, "pair-failed");
    const advice = "Set `pin` to the PIN in its manual. Modules often have 1234 or 0000.";
    throw new BluetoothError("pair-failed", "The device refused the PIN", {
      advice,
      cause,
      retryable: false,
    });
  }
}
