import type { CharacteristicProperty, Descriptor, Service } from "@sattel/transport";
import { CHARACTERISTIC, DESCRIPTOR, type ManagedObjects, SERVICE, unwrap } from "./api.ts";

export interface GattTable {
  readonly services: readonly Service[];
  readonly servicePaths: readonly string[];
  /** The object of each characteristic and descriptor, indexed by its handle. */
  readonly paths: readonly string[];
  /** Each characteristic's descriptors, indexed by its handle. */
  readonly descriptors: readonly (readonly Pick<Descriptor, "uuid" | "handle">[])[];
  readonly mtu: number | undefined;
}

interface GattProperties {
  readonly UUID?: string;
  readonly Service?: string;
  readonly Characteristic?: string;
  readonly Flags?: readonly string[];
  readonly MTU?: number;
}

const PROPERTIES = new Map<string, CharacteristicProperty>([
  ["read", "read"],
  ["write", "write"],
  ["write-without-response", "writeWithoutResponse"],
  ["notify", "notify"],
  ["indicate", "indicate"],
]);

export function gattTable(objects: ManagedObjects, device: string): GattTable {
  // Paths end in the attribute's handle, so this is the device's own order.
  const paths = Object.keys(objects)
    .filter((path) => path.startsWith(`${device}/`))
    .sort();
  const having = (face: string): (GattProperties & { path: string })[] =>
    paths.flatMap((path) => {
      const properties = objects[path]?.[face];
      return properties ? [{ ...unwrap(properties), path }] : [];
    });
  const all = having(CHARACTERISTIC).map((characteristic, handle) => ({ ...characteristic, handle }));
  const services = having(SERVICE).map(({ path, UUID: service = "" }) => ({
    uuid: service,
    characteristics: all
      .filter((characteristic) => characteristic.Service === path)
      .map(({ UUID: uuid = "", Flags = [], handle }) => {
        const properties = [...PROPERTIES].filter(([flag]) => Flags.includes(flag)).map(([, name]) => name);
        return { service, uuid, handle, properties };
      }),
  }));
  const extras = having(DESCRIPTOR).map((descriptor, index) => ({
    ...descriptor,
    handle: all.length + index,
  }));
  return {
    services,
    servicePaths: having(SERVICE).map(({ path }) => path),
    paths: [...all, ...extras].map(({ path }) => path),
    descriptors: all.map(({ path }) =>
      extras
        .filter((descriptor) => descriptor.Characteristic === path)
        .map(({ UUID: uuid = "", handle }) => ({ uuid, handle })),
    ),
    mtu: all[0]?.MTU,
  };
}
