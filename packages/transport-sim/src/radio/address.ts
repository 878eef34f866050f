export const ADDRESS_PATTERN: RegExp = /^[0-9a-f]{2}(:[0-9a-f]{2}){5}$/i;

/** Picks a static random address, so that it belongs to no manufacturer. */
export function freeAddress(isFree: (address: string) => boolean): string {
  for (let serial = 1; ; serial++) {
    const address = `C0${serial.toString(16).toUpperCase().padStart(10, "0").replace(/../g, ":$&")}`;
    if (isFree(address)) return address;
  }
}
