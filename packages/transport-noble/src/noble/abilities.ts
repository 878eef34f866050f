import type { Abilities } from "@sattel/transport";

export function nobleAbilities(platform: NodeJS.Platform): Abilities {
  return {
    // On Linux noble keeps no keys, so there is never a bond.
    pairing: platform === "linux" ? "link" : "system",
    addresses: platform !== "darwin",
    simulated: false,
  };
}
