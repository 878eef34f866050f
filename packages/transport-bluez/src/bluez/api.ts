import type { Variant } from "../bus/bus.ts";
import type { BusClient } from "../bus/client.ts";

export const BLUEZ = "org.bluez";
export const ADAPTER = "org.bluez.Adapter1";
export const DEVICE = "org.bluez.Device1";
export const SERVICE = "org.bluez.GattService1";
export const CHARACTERISTIC = "org.bluez.GattCharacteristic1";
export const DESCRIPTOR = "org.bluez.GattDescriptor1";
export const AGENT = "org.bluez.Agent1";
export const AGENT_MANAGER = "org.bluez.AgentManager1";
export const PROPERTIES = "org.freedesktop.DBus.Properties";
export const OBJECT_MANAGER = "org.freedesktop.DBus.ObjectManager";

export type Variants = Readonly<Record<string, Variant>>;
export type Interfaces = Readonly<Record<string, Variants>>;
export type ManagedObjects = Readonly<Record<string, Interfaces>>;

export interface Arguments {
  readonly signature?: string;
  readonly body?: readonly unknown[];
  readonly onReply?: (body: readonly unknown[]) => void;
}

/** Makes calls to one instance of bluetoothd. */
export interface Caller {
  readonly client: BusClient;
  call(path: string, face: string, member: string, args?: Arguments): Promise<readonly unknown[]>;
}

export interface AdapterProperties {
  readonly Powered?: boolean;
  readonly PowerState?: string;
  readonly Roles?: readonly string[];
}

export interface DeviceProperties {
  readonly Address?: string;
  readonly AddressType?: "public" | "random";
  readonly Name?: string;
  /** Only devices met over Bluetooth Classic have one. */
  readonly Class?: number;
  readonly RSSI?: number;
  readonly TxPower?: number;
  readonly UUIDs?: readonly string[];
  readonly ManufacturerData?: Variants;
  readonly ServiceData?: Variants;
  /** Also true for keys that end with the link. */
  readonly Paired?: boolean;
  /** Missing in older versions of BlueZ. */
  readonly Bonded?: boolean;
  readonly Connected?: boolean;
  readonly ServicesResolved?: boolean;
}

export function isBonded(device: DeviceProperties | undefined): boolean {
  return device?.Bonded ?? device?.Paired ?? false;
}

export function unwrap(variants: Variants): Record<string, unknown> {
  return Object.fromEntries(Object.entries(variants).map(([name, { value }]) => [name, value]));
}

export function adapterPath(name: string): string {
  return `/org/bluez/${name}`;
}

/** A device's id is the address under which BlueZ first met it. */
export function devicePath(adapter: string, id: string): string {
  return `${adapter}/dev_${id.replaceAll(":", "_")}`;
}

export function deviceId(path: string): string {
  return path.slice(path.lastIndexOf("/dev_") + "/dev_".length).replaceAll("_", ":");
}

/** For clean-up, where a failure leaves nothing to be done. */
export function ignore(): void {}
