import type { Advertisement, Transport } from "./contract.ts";
import { BluetoothError } from "./errors.ts";
import { type DeviceFilter, findDevice, isCalled, matcher } from "./find.ts";

/** A random address is private unless its two highest bits are set (Core specification, Vol 6, Part B, 1.3.2). */
function hasPrivateAddress({ addressType, address }: Advertisement): boolean {
  return addressType === "random" && address !== undefined && !/^[C-F]/.test(address);
}

/**
 * Returns a test for whether a device may be `last` under a new address. It matches nothing if only the address
 * identifies `last`.
 */
function successorTest(last: Advertisement, filter: DeviceFilter): (device: Advertisement) => boolean {
  const chosenByAddress =
    filter.name !== undefined && !isCalled({ ...last, id: "", address: undefined }, filter.name);
  if (!hasPrivateAddress(last) || (chosenByAddress && !last.name)) return () => false;
  const fits = matcher(chosenByAddress ? { ...filter, name: undefined } : filter);
  return (device) => hasPrivateAddress(device) && (!last.name || device.name === last.name) && fits(device);
}

/**
 * Finds the device that `filter` matched earlier. A device with a private address changes it every few minutes,
 * and gets a new id. So if its id is not heard, the one device that looks the same is taken.
 */
export async function findAgain(
  transport: Transport,
  last: Advertisement,
  filter: DeviceFilter,
  signal: AbortSignal | undefined,
): Promise<Advertisement> {
  const maySucceed = successorTest(last, filter);
  const successors = new Map<string, Advertisement>();
  function where(device: Advertisement): boolean {
    if (device.id === last.id) return true;
    // Two candidates are enough to know that the choice is ambiguous.
    if (successors.size < 2 && maySucceed(device)) successors.set(device.id, device);
    return false;
  }
  try {
    const found = await findDevice(transport, { where }, { signal });
    return { ...found, name: found.name ?? last.name };
  } catch (error) {
    if (BluetoothError.from(error).code !== "not-found") throw error;
    const [only, another] = successors.values();
    if (only && !another) return only;
    const name = JSON.stringify(last.name ?? last.id);
    if (!another) throw new BluetoothError("not-found", `No device ${name} was heard`, { cause: error });
    throw new BluetoothError(
      "not-found",
      `${name} has changed its address, and several devices look like it`,
      {
        advice: "Switch the others off, or pair with it so that the system can recognise it.",
      },
    );
  }
}
