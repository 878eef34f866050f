import { serialTransport } from "@sattel/transport-serial";
import { ManualClock } from "@sattel/transport-sim";
import { expect } from "vitest";
import { itConforms } from "../../../test/support/conformance.ts";
import { Cables } from "./cables.ts";

itConforms({
  byteStream: true,
  open() {
    const cables = new Cables();
    const clock = new ManualClock();
    return {
      clock,
      transport: serialTransport({ binding: cables, clock }),
      device: cables.plug("/dev/mock0", { vendorId: "1a86", productId: "7523" }),
      secondDevice: cables.plug("/dev/mock1"),
      close: () => expect(clock.pendingTimers).toBe(0),
    };
  },
});
