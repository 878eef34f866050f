import type { Advertisement } from "../contract.ts";
import { canonicalUuid, isUuid } from "../uuid.ts";
import type { AdvertisementReport } from "./backend.ts";
import { LIMITS } from "./limits.ts";

type DataByKey = Readonly<Record<string, Uint8Array>>;

/** A device may alternate between several advertisements, so each key keeps its latest value. */
function mergeData(known: DataByKey | undefined, heard: [string, Uint8Array][]): DataByKey | undefined {
  if (heard.length === 0) return known;
  const older = Object.entries(known ?? {});
  return Object.fromEntries([...older, ...heard].slice(-LIMITS.advertisedServices));
}

/** Merges the optional details. An unknown detail gets no key. */
function mergeDetails(known: Advertisement | undefined, report: AdvertisementReport): Partial<Advertisement> {
  const serviceData = Object.entries(report.serviceData ?? {})
    .filter(([uuid]) => isUuid(uuid))
    .map(([uuid, data]): [string, Uint8Array] => [canonicalUuid(uuid), data]);
  const details = {
    manufacturers: mergeData(known?.manufacturers, Object.entries(report.manufacturers ?? {})),
    serviceData: mergeData(known?.serviceData, serviceData),
    addressType: report.addressType ?? known?.addressType,
    connectable: report.connectable ?? known?.connectable,
    txPower: report.txPower ?? known?.txPower,
  };
  return Object.fromEntries(Object.entries(details).filter(([, value]) => value !== undefined));
}

/** All that is known of a device after one more report. */
export function merge(known: Advertisement | undefined, report: AdvertisementReport): Advertisement {
  const services = (report.services ?? []).filter(isUuid).map(canonicalUuid);
  // A shortened name alternates with the full one, and must not replace it.
  const name = known?.name?.startsWith(report.name ?? "") ? known.name : report.name || undefined;
  return {
    id: report.id,
    address: report.address ? report.address.toUpperCase() : known?.address,
    name,
    rssi: report.rssi ?? known?.rssi,
    services: [...new Set([...(known?.services ?? []), ...services])].slice(-LIMITS.advertisedServices),
    manufacturerData: report.manufacturerData ?? known?.manufacturerData,
    ...mergeDetails(known, report),
    // Not kept from earlier reports: another adapter may have taken the path.
    ...(report.usb && { usb: report.usb }),
    ...(report.unchosen && { unchosen: true }),
    paired: report.paired ?? known?.paired ?? false,
    connected: report.connected ?? known?.connected ?? false,
  };
}
