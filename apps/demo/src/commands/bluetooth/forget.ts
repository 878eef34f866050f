import { printable } from "@sattel/protocol";
import { type Advertisement, isCalled } from "@sattel/transport";
import type { RadioOptions } from "../../cli/options.ts";
import { UserError } from "../../cli/user-error.ts";
import { usingTransport } from "../../cli/using-transport.ts";

/** Removes this machine's bond with one device, which need not be near. */
export function forget(device: string, options: RadioOptions): Promise<void> {
  return usingTransport(options, async (transport, signal) => {
    if (!transport.abilities.unpair || !transport.bonds || !transport.unpair) {
      throw new UserError(
        `The ${transport.name} transport keeps no bonds of its own. Remove the device in the system's Bluetooth settings, or on Linux use --transport bluez.`,
      );
    }
    const bonds = await transport.bonds({ signal });
    const matches = bonds.filter((bond) => isCalled(bond, device));
    const [bond] = matches;
    if (!bond) {
      const others = bonds.length > 0 ? `It has bonds with ${listed(bonds)}.` : "It has no bonds.";
      throw new UserError(`This machine has no bond with ${JSON.stringify(device)}. ${others}`);
    }
    if (matches.length > 1)
      throw new UserError(`Several bonded devices have that name, so give an address: ${listed(matches)}.`);
    await transport.unpair(bond.id, { signal });
    console.log(printable(`The bond with ${listed(matches)} is removed. The next connection pairs again.`));
  });
}

function listed(devices: readonly Advertisement[]): string {
  return devices.map(({ id, name, address = id }) => (name ? `${name} (${address})` : address)).join(", ");
}
