import { describe, expect } from "vitest";
import { itConforms } from "../../../test/support/conformance.ts";
import { World } from "./stand-in/world.ts";

function open(needs) {
  const world = new World();
  if (needs.includes("late name")) world.device.namelessAdverts = 3;
  return Object.assign(world, {
    async close() {
      await world.clock.advance(1);
      expect([world.bus.hasClient, world.clock.pendingTimers]).toEqual([false, 0]);
    },
  });
}

describe("BlueZ on a stand-in bus", () => itConforms({ open }));
