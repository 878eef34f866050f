import type { UsbIdentity } from "@sattel/transport";
import type { ListedPort } from "./listed-port.ts";

/** A port as it was when last opened. */
export interface Sighting {
  readonly port: ListedPort;
  /** Another port had the same USB identity, so the identity alone cannot identify this device. */
  readonly hadTwin: boolean;
}

export function usbOf({
  vendorId,
  productId,
  serialNumber,
  manufacturer,
}: ListedPort): UsbIdentity | undefined {
  if (!vendorId || !productId) return undefined;
  return {
    vendorId: vendorId.toLowerCase(),
    productId: productId.toLowerCase(),
    serialNumber: serialNumber || undefined,
    manufacturer: manufacturer || undefined,
  };
}

/** Empty for a port that is not on USB. */
export function identityOf(port: ListedPort): string {
  const usb = usbOf(port);
  return [usb?.vendorId, usb?.productId, usb?.serialNumber].filter(Boolean).join(":");
}

export function lookalikes(port: ListedPort, present: readonly ListedPort[]): ListedPort[] {
  const identity = identityOf(port);
  return identity ? present.filter((other) => identityOf(other) === identity) : [];
}

/** Finds a USB device again. Returns undefined unless its serial number, its USB socket or its path identifies it. */
export function recognise(
  { port, hadTwin }: Sighting,
  present: readonly ListedPort[],
): ListedPort | undefined {
  const alike = lookalikes(port, present);
  const atOldPath = alike.find(({ path }) => path === port.path);
  if (!port.locationId && atOldPath) return atOldPath;
  if (alike.length === 1 && !hadTwin && (hasOwnSerialNumber(port) || atOldPath)) return alike[0];
  const inOldSocket = alike.filter(({ locationId }) => locationId && locationId === port.locationId);
  // The ports of one adapter can share a socket.
  return inOldSocket.length > 1 ? inOldSocket.find((other) => other === atOldPath) : inOldSocket[0];
}

/** CP2102 chips all leave the factory with the serial number 0001. */
function hasOwnSerialNumber({ serialNumber = "" }: ListedPort): boolean {
  return !/^0*1?$/.test(serialNumber);
}
