import { BluetoothError, type DisposableTransport, type Transport } from "@sattel/transport";
import { BluezBackend } from "../bluez/backend.ts";
import { transportOn } from "../bluez/transport-on.ts";
import { type BluezTransportOptions, bluezSettings } from "../transport.ts";
import { classic, peerOn } from "./bearer.ts";
import { browse, type ClassicService } from "./sdp.ts";
import { type RunTool, runTool } from "./tools.ts";

export interface ClassicTransportOptions extends Omit<BluezTransportOptions, "keepBonds"> {
  /** Makes a transport for the serial port at that path, such as `/dev/rfcomm0`. */
  readonly openPort: (path: string) => Transport;
  /**
   * A name or an address. Scans then list only that device, and once it is paired they list it without waiting
   * to hear it.
   */
  readonly device?: string | undefined;
  /** For a device that asks for one. Defaults to `1234`. */
  readonly pin?: string | undefined;
  /** Replaces the running of BlueZ's tools. */
  readonly runTool?: RunTool | undefined;
}

export interface ClassicTransport extends Transport {
  /** Asks a device for its SDP records. That needs no pairing, and no serial port. */
  services(
    deviceId: string,
    options?: { readonly signal?: AbortSignal | undefined },
  ): Promise<ClassicService[]>;
}

const MAX_PIN_BYTES = 16;

/**
 * Bluetooth Classic's serial port profile, as a byte stream. A scan is an inquiry. A connect finds the
 * channel by SDP, pairs if need be, and binds a port for the life of the link.
 */
export function classicTransport(options: ClassicTransportOptions): DisposableTransport & ClassicTransport {
  const { openPort, device, pin = "1234", runTool: run = runTool } = options;
  if (pin === "" || pin.includes("\0") || Buffer.byteLength(pin) > MAX_PIN_BYTES) {
    const advice = `Set \`pin\` to 1 to ${MAX_PIN_BYTES} characters, such as 0000.`;
    throw new BluetoothError("invalid-argument", "That is not a PIN", { advice });
  }
  const backend = new BluezBackend(bluezSettings(options), classic({ device, pin, openPort, run }));
  const transport = transportOn(backend, options);
  return {
    ...transport,
    async services(deviceId, { signal } = {}) {
      const { problem } = await transport.status({ signal });
      if (problem) throw problem;
      return browse(run, peerOn(backend.powered(), deviceId), signal);
    },
  };
}
