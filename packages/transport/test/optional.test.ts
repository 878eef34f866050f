import { findDevice } from "@sattel/transport";
import { createTransport } from "@sattel/transport/backend";
import { describe, expect, it } from "vitest";
import { LEVEL, sensor, setUp } from "./set-up.ts";

/** A backend with only what the first release asked for. */
function firstBackend(calls, abilities = {}) {
  const characteristics = [{ service: "180f", uuid: "2a19", properties: ["read"], handle: 1 }];
  const link = {
    paired: false,
    discover: async () => [{ uuid: "180f", characteristics }],
    close: async () => {},
  };
  return {
    name: "old",
    abilities: { pairing: "bond", addresses: true, simulated: true, ...abilities },
    open: async (events) => events.status({ state: "poweredOn" }),
    startScan: async (services) => void calls.push(services?.length ?? "all"),
    stopScan: async () => void calls.push("stop"),
    connect: async () => link,
    close: async () => {},
  };
}

it("a backend of the first release refuses what it does not declare", async () => {
  const transport = createTransport(firstBackend([]));
  const link = await transport.connect("id");
  const attempts = [
    transport.unpair("id"),
    transport.bonds(),
    link.readDescriptor({ characteristic: LEVEL, uuid: "2901" }),
    link.pair({ askPasskey: () => "000000" }),
  ];
  const codes = await Promise.all(attempts.map((attempt) => attempt.catch(({ code }) => code)));
  expect(codes).toEqual(Array(4).fill("not-supported"));
  await transport.close();
});

it.each([
  [true, [1, "stop", 2, "stop", "all", "stop"]],
  [false, ["all", "stop"]],
])("with scanFilter %s, the radio's scan is widened only when it must be", async (scanFilter, expected) => {
  const { clock } = setUp();
  const calls = [];
  const transport = createTransport(firstBackend(calls, { scanFilter }), { clock });
  for (const services of [["180d"], ["180D"], ["180f"], undefined]) {
    void transport.scan({ services, durationMs: 1000 });
    await clock.advance(10);
  }
  await clock.advance(1000);
  expect(calls).toEqual(expected);
});

it("finds a beacon by its service data, and keeps each of the advertisements that it takes turns with", async () => {
  const { clock, radio, transport } = setUp();
  const beacon = radio.add({ services: [], connectable: false, serviceData: { FCD2: Uint8Array.of(1) } });
  const find = () => clock.runUntil(findDevice(transport, { service: "fcd2" }));
  await find();
  beacon.advertise({
    serviceData: { feaa: Uint8Array.of(2) },
    manufacturerData: Uint8Array.of(0x4c, 0, 3),
    rssi: -80,
  });
  const { serviceData, manufacturers, connectable, rssi } = await find();
  expect([Object.values(serviceData), manufacturers, connectable, rssi]).toEqual([
    [Uint8Array.of(1), Uint8Array.of(2)],
    { 76: Uint8Array.of(3) },
    false,
    -80,
  ]);
  await expect(transport.connect(beacon.id)).rejects.toMatchObject({
    code: "connect-failed",
    retryable: false,
  });
  radio.remove(beacon);
  await expect(find()).rejects.toMatchObject({ code: "not-found" });
});

describe("pairing with a passkey", () => {
  async function pair(options) {
    const { clock, radio, transport } = setUp();
    const device = radio.add(sensor({ passkey: { method: "show", digits: "004711" } }));
    const link = await transport.connect(device.id);
    const error = await clock.runUntil(link.pair(options)).catch((failure) => failure);
    return { code: error?.code, retryable: error?.retryable, paired: device.paired };
  }
  const giveUp = () => Promise.reject(new Error("Escape"));

  it.each([
    ["no prompt", {}, "pair-failed"],
    ["a passkey without its zeros", { askPasskey: () => "4711" }, "invalid-argument"],
    ["a user who gives up", { askPasskey: giveUp }, "pair-failed"],
  ])("fails for good with %s", async (_, options, code) => {
    expect(await pair(options)).toEqual({ code, retryable: false, paired: false });
  });

  it("withdraws a question that nobody answers", async () => {
    const signals = [];
    const { code } = await pair({ askPasskey: (signal) => new Promise(() => signals.push(signal)) });
    expect([code, signals[0].aborted]).toEqual(["timeout", true]);
  });
});
