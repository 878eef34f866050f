import { type Controller, printable } from "@sattel/protocol";

/** The controllers that match a name or an address, or all of them if `wanted` is undefined. */
export function candidates(
  devices: readonly Controller[],
  wanted: string | undefined,
): readonly Controller[] {
  if (wanted === undefined) return devices;
  const byAddress = devices.filter(({ address }) => address.toLowerCase() === wanted.toLowerCase());
  return byAddress.length > 0 ? byAddress.slice(0, 1) : devices.filter(({ name }) => name.trim() === wanted);
}

/** The text that identifies this mat in a later scan. */
export function identity(device: Controller): string {
  return device.address || device.name.trim();
}

/** Prefers the name if it is printable and unambiguous, because other agents do not accept addresses. */
export function notifyArgument(device: Controller, devices: readonly Controller[]): string {
  const name = device.name.trim();
  const [meant, other] = candidates(devices, name);
  const clear = name !== "" && printable(name) === name && meant === device && !other;
  return clear ? name : printable(identity(device));
}
