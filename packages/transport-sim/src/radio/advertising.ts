import type { AdvertisementReport } from "@sattel/transport/backend";
import type { AdvertisingDefinition, ServiceDefinition } from "./definition.ts";

const DEFAULT_RSSI = -55;
const COMPANY_BYTES = 2;

type DataByKey = Readonly<Record<string, Uint8Array>>;

function copyOf(data: DataByKey = {}): DataByKey {
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, Uint8Array.from(value)]));
}

/** Either way to give manufacturer data fills both fields of the report, as on the air. */
function manufacturerFields({
  manufacturerData,
  manufacturers,
}: AdvertisingDefinition): Partial<AdvertisementReport> {
  const all = { ...manufacturers };
  if (manufacturerData && manufacturerData.length >= COMPANY_BYTES) {
    const [low = 0, high = 0] = manufacturerData;
    all[low | (high << 8)] = manufacturerData.subarray(COMPANY_BYTES);
  }
  const [first] = Object.entries(all).map(([id, data]) => [Number(id) & 0xff, Number(id) >> 8, ...data]);
  const single = manufacturerData ?? first;
  return single ? { manufacturerData: Uint8Array.from(single), manufacturers: copyOf(all) } : {};
}

/** The advertisement that a host receives `scannedMs` after starting its scan. */
export function advertisementOf(
  advertising: AdvertisingDefinition,
  services: readonly Pick<ServiceDefinition, "uuid">[],
  scannedMs: number,
): Partial<AdvertisementReport> {
  const { name, nameDelayMs = 0, rssi = DEFAULT_RSSI, connectable = true, txPower } = advertising;
  return {
    ...(name !== undefined && scannedMs >= nameDelayMs && { name }),
    ...manufacturerFields(advertising),
    rssi,
    connectable,
    txPower,
    services: advertising.advertisedServices ?? services.map(({ uuid }) => uuid),
    serviceData: copyOf(advertising.serviceData),
  };
}
