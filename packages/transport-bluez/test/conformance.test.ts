import { bluezTransport } from "@sattel/transport-bluez";
import { describe, expect } from "vitest";
import { itConforms } from "../../../test/support/conformance.ts";
import { World } from "./stand-in/world.ts";

const DEVICE_SETTINGS = {
  "late name": { namelessAdverts: 3 },
  "advertise details": { advertisesDetails: true },
  extras: { hasExtras: true },
  "show passkey": { capability: "DisplayOnly" },
  "type passkey": { capability: "KeyboardOnly" },
  "compare passkeys": { capability: "DisplayYesNo" },
};

function open(needs) {
  const world = new World();
  for (const need of needs) Object.assign(world.device, DEVICE_SETTINGS[need]);
  return Object.assign(world, {
    async close() {
      await world.clock.advance(1);
      expect([world.bus.hasClient, world.clock.pendingTimers]).toEqual([false, 0]);
    },
  });
}

describe("BlueZ on a stand-in bus", () => itConforms({ open, abilities: bluezTransport().abilities }));
