import type { Abilities } from "@sattel/transport";

export function nobleAbilities(platform: NodeJS.Platform): Abilities {
  const everywhere = { pairing: "system", addresses: true, simulated: false } as const;
  switch (platform) {
    case "linux":
      return {
        ...everywhere,
        // noble keeps no keys, so there is never a bond.
        pairing: "link",
        advertised: ["serviceData", "manufacturers", "addressType", "connectable", "txPower"],
        scanFilter: true,
        descriptors: true,
        // Numeric comparison needs Secure Connections.
        prompts: ["askPasskey", "showPasskey"],
        separateReads: true,
      };
    case "darwin":
      return {
        ...everywhere,
        addresses: false,
        advertised: ["serviceData", "connectable", "txPower"],
        scanFilter: true,
      };
    default:
      // Without service data, a scan filter would miss devices.
      return { ...everywhere, separateReads: true };
  }
}
