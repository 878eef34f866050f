import { type Controller, printable } from "@sattel/protocol";

/** The controllers that a name or an address could mean; all of them when there is none. */
export function candidates(
  devices: readonly Controller[],
  wanted: string | undefined,
): readonly Controller[] {
  if (wanted === undefined) return devices;
  const byAddress = devices.filter(({ address }) => address.toLowerCase() === wanted.toLowerCase());
  return byAddress.length > 0 ? byAddress.slice(0, 1) : devices.filter(({ name }) => name.trim() === wanted);
}

/** What finds this very mat in a later scan. */
export function identity(device: Controller): string {
  return device.address || device.name.trim();
}

/** The name where that is safe and clear, because other agents know no addresses. */
export function notifyArgument(device: Controller, devices: readonly Controller[]): string {
  const name = device.name.trim();
  const [meant, other] = candidates(devices, name);
  const clear = name !== "" && printable(name) === name && meant === device && !other;
  return clear ? name : printable(identity(device));
}
