import { MessageType } from "@jellybrick/dbus-next";
import { describe, expect, it, onTestFinished } from "vitest";
import { openSystemBus } from "../src/bus/system-bus.ts";
import { libraryConnection, marshal, serveBus } from "./stand-in/wire.ts";

const PASSKEY = 654_321;

describe.skipIf(process.platform === "win32")("the real D-Bus library", () => {
  it("answers a call with the passkey that comes later, and not with the refusal before it", async () => {
    const request = {
      path: "/agent",
      interface: "org.bluez.Agent1",
      member: "RequestPasskey",
      sender: ":1.7",
    };
    const wire = marshal(await libraryConnection(), { ...request, type: MessageType.METHOD_CALL });
    let received = Buffer.alloc(0);
    const busAddress = await serveBus((socket) => {
      socket.on("data", (chunk) => {
        received = Buffer.concat([received, chunk]);
      });
      socket.write(wire);
    });
    const later = Promise.resolve({ uint32: PASSKEY });
    const call = () => ({ errorName: "org.bluez.Error.Rejected", later });
    const bus = await openSystemBus(busAddress, { call, signal() {}, closed() {} });
    onTestFinished(() => bus.close());
    await expect
      .poll(() => received.includes(Buffer.from(Uint32Array.of(PASSKEY).buffer)), { timeout: 20_000 })
      .toBe(true);
    expect(received.includes("Rejected")).toBe(false);
  });
});
