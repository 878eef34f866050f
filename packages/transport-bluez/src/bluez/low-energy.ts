import type { Bearer } from "./bearer.ts";
import { dial } from "./dial.ts";
import { BluezLink } from "./link.ts";
import { noLowEnergy } from "./problems.ts";
import { ADVERTISED } from "./report.ts";

export const LOW_ENERGY: Bearer = {
  name: "bluez",
  abilities: {
    pairing: "bond",
    addresses: true,
    simulated: false,
    advertised: ADVERTISED,
    scanFilter: true,
    descriptors: true,
    prompts: ["askPasskey", "showPasskey", "confirmPasskey"],
    unpair: true,
    separateReads: true,
  },
  transport: "le",
  unsupportedBy: (name, { Roles }) => (Roles && !Roles.includes("central") ? noLowEnergy(name) : undefined),
  lists: () => true,
  presumes: ({ Connected, Class }) => Connected === true && Class === undefined,
  async connect(radio, deviceId, attempt) {
    return new BluezLink(radio, await dial(radio, deviceId, attempt), attempt.events);
  },
};
