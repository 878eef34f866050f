import { BluetoothError } from "@sattel/transport";
import { devicePath } from "./api.ts";
import type { Radio } from "./bearer.ts";

const ADDRESS = /^[0-9A-F]{2}(:[0-9A-F]{2}){5}$/;
const SEARCH_MS = 10_000;

/** Resolves with a device's path. BlueZ deals only with devices that it knows, and soon forgets an unpaired one. */
export async function locate(radio: Radio, id: string, signal: AbortSignal): Promise<string> {
  const { daemon, adapter, discovery } = radio;
  const path = devicePath(adapter, checkedAddress(id));
  const known = (): boolean => daemon.devices.has(path);
  if (known()) return path;
  const search = {};
  await discovery.join(search);
  await daemon.until(known, { signal, ms: SEARCH_MS });
  await discovery.leave(search);
  if (!known()) throw notFound(id);
  return path;
}

export function checkedAddress(id: string): string {
  if (!ADDRESS.test(id)) throw notFound(id);
  return id;
}

function notFound(id: string): BluetoothError {
  return new BluetoothError("not-found", `No device ${JSON.stringify(id)} is in range`);
}
