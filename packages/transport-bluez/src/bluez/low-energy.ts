import type { Bearer } from "./bearer.ts";
import { Connector } from "./connector.ts";
import { BluezLink } from "./link.ts";
import { noLowEnergy } from "./problems.ts";

export function lowEnergy(keepBonds: boolean): Bearer {
  return {
    name: "bluez",
    abilities: { pairing: "bond", addresses: true, simulated: false },
    transport: "le",
    misfit: (name, { Roles }) => (Roles && !Roles.includes("central") ? noLowEnergy(name) : undefined),
    lists: () => true,
    presumes: ({ Connected, Class }) => Connected === true && Class === undefined,
    async connect(radio, deviceId, events, signal) {
      const path = await new Connector({ ...radio, keepBonds }).connect(deviceId, signal);
      return new BluezLink(radio.daemon, path, events);
    },
  };
}
