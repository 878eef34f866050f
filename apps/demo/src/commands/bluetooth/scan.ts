import { toHex } from "@sattel/protocol";
import type { Advertisement, Transport } from "@sattel/transport";
import type { RadioOptions } from "../../cli/options.ts";
import { jsonLine, printTable } from "../../cli/output.ts";
import { usingTransport } from "../../cli/using-transport.ts";
import { INQUIRY_MS } from "../../transports/classic.ts";
import { usingClassic, wantsClassic } from "./using-classic.ts";

interface ScanOptions extends RadioOptions {
  readonly classic?: boolean;
  readonly service?: readonly string[];
  readonly seconds?: number;
  readonly json?: boolean;
}

const NOTHING_HEARD = "No device was heard. Switch it on, and close other apps that use it.";
const NOTHING_FOUND: Readonly<Record<string, string>> = {
  classic: "No device answered. Switch it on, make it discoverable, and close other apps that use it.",
  serial: "There is no serial port. Plug the device in, with a cable that carries data.",
};

export function scan(options: ScanOptions): Promise<void> {
  return (wantsClassic(options) ? usingClassic : usingTransport)(options, async (transport, signal) => {
    const heard = new Map<string, Advertisement>();
    const durationMs = options.seconds === undefined ? usualMs(transport) : options.seconds * 1000;
    await transport
      .scan({
        signal,
        durationMs,
        services: options.service,
        onAdvertisement: (device) => heard.set(device.id, device),
      })
      .catch((error) => {
        // Ctrl-C only shortens the scan.
        if (!signal.aborted) throw error;
      });
    const devices = [...heard.values()].sort((a, b) => (b.rssi ?? -999) - (a.rssi ?? -999));
    if (options.json) console.log(jsonLine(devices.map(asJson)));
    else if (devices.length === 0) console.log(NOTHING_FOUND[transport.name] ?? NOTHING_HEARD);
    else if (transport.name === "serial")
      printTable([["PORT", "USB ID", "SERIAL NUMBER", "MANUFACTURER"], ...devices.map(asPortRow)]);
    else printTable([["DEVICE", "SIGNAL", "PAIRED", "CONNECTED", "NAME"], ...devices.map(asRow)]);
  });
}

function usualMs({ name, abilities }: Transport): number {
  if (name === "classic") return INQUIRY_MS;
  return abilities.simulated || name === "serial" ? 500 : 5000;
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
  usb,
  ...details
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
    manufacturers: inHex(details.manufacturers),
    service_data: inHex(details.serviceData),
    address_type: details.addressType ?? null,
    connectable: details.connectable ?? null,
    tx_power: details.txPower ?? null,
    usb: usb && {
      vendor_id: usb.vendorId,
      product_id: usb.productId,
      serial_number: usb.serialNumber ?? null,
      manufacturer: usb.manufacturer ?? null,
    },
  };
}

function inHex(data: Readonly<Record<string, Uint8Array>> = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, toHex(value)]));
}

function asPortRow({ id, name = id, usb }: Advertisement): string[] {
  return [
    name,
    usb ? `${usb.vendorId}:${usb.productId}` : "-",
    usb?.serialNumber ?? "-",
    usb?.manufacturer ?? "-",
  ];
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
