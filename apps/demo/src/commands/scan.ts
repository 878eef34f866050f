import { toHex } from "@sattel/protocol";
import type { Advertisement } from "@sattel/transport";
import type { RadioOptions } from "../cli/options.ts";
import { jsonLine, printTable } from "../cli/output.ts";
import { usingTransport } from "../transports.ts";

interface ScanOptions extends RadioOptions {
  readonly seconds?: number;
  readonly json?: boolean;
}

export function scan(options: ScanOptions): Promise<void> {
  return usingTransport(options, async (transport, signal) => {
    const heard = new Map<string, Advertisement>();
    const durationMs = (options.seconds ?? (transport.abilities.simulated ? 0.5 : 5)) * 1000;
    await transport
      .scan({ signal, durationMs, onAdvertisement: (device) => heard.set(device.id, device) })
      .catch((error) => {
        // Ctrl-C only shortens the scan.
        if (!signal.aborted) throw error;
      });
    const devices = [...heard.values()].sort((a, b) => (b.rssi ?? -999) - (a.rssi ?? -999));
    if (options.json) console.log(jsonLine(devices.map(asJson)));
    else if (devices.length === 0)
      console.log("No device was heard. Switch it on, and close other apps that use it.");
    else printTable([["DEVICE", "SIGNAL", "PAIRED", "CONNECTED", "NAME"], ...devices.map(asRow)]);
  });
}

function asJson({
  id,
  name,
  address,
  rssi,
  paired,
  connected,
  services,
  manufacturerData,
}: Advertisement): object {
  const manufacturer_data = manufacturerData ? toHex(manufacturerData) : null;
  return {
    id,
    name: name ?? null,
    address: address ?? null,
    rssi: rssi ?? null,
    paired,
    connected,
    services,
    manufacturer_data,
  };
}

function asRow({ id, name, address, rssi, paired, connected }: Advertisement): string[] {
  return [
    address ?? id,
    rssi === undefined ? "-" : `${rssi} dBm`,
    paired ? "yes" : "no",
    connected ? "yes" : "no",
    name ?? "-",
  ];
}
