import { referenceProfile } from "@sattel/protocol";
import { TEST_DEVICE } from "@sattel/transport/conformance";
import { createRider, createSimulation, ManualClock, SimRadio, simulatedMat } from "@sattel/transport-sim";
import { expect, test } from "vitest";

const level = { uuid: "2a19", properties: ["read"] };
const deviceWith = (changes) => ({
  services: [{ uuid: "180f", characteristics: [{ ...level, ...changes }] }],
});
const add = (definition = deviceWith({})) => new SimRadio().add(definition);

test.each([
  [() => add().fail("notify"), /"notify" is not an operation.*subscribe, unsubscribe/],
  [() => add().hang("Read"), /not an operation/],
  [() => add().dropLinkDuring("startNotify"), /not an operation/],
  [() => add().fail("read", { count: 2 }), /"count".*times, error/],
  [() => add().fail("read", 2), /must be an object/],
  [() => add().setPacketFaults({ loss: 0.5 }), /"loss".*lose, repeat, damage/],
  [() => add().advertise({ rsi: -90 }), /Did you mean `rssi`/],
  [() => add().changeServices(deviceWith({ properties: ["notfy"] }).services), /"notfy"/],
  [() => add(deviceWith({ properties: ["notfy"] })), /"notfy".*notify, indicate/],
  [() => add(deviceWith({ properties: "read" })), /`properties` must be an array/],
  [() => add(deviceWith({ encrpyted: true })), /Did you mean `encrypted`/],
  [() => add(deviceWith({ onNotify() {} })), /"onNotify".*onSubscribe/],
  [() => add(deviceWith({ descriptors: [{ uuid: "2901", writeable: true }] })), /`writable`/],
  [() => add({ nmae: "Strap", services: [] }), /Did you mean `name`/],
  [() => add({ service: [] }), /Did you mean `services`/],
  [() => add({ addressType: "private", services: [] }), /public, random/],
  [() => new SimRadio({ clok: new ManualClock() }), /`clock`/],
  [() => new SimRadio().setState("off"), /"off".*poweredOff/],
  [() => new SimRadio().transport({ pairing: "bonded" }), /bond, link, system/],
  [() => new SimRadio().transport({ bytestream: true }), /`byteStream`/],
  [() => simulatedMat({ rate: 10 }), /`rateHz`/],
  [() => createSimulation(undefined, { profil: referenceProfile }), /`profile`/],
  [() => createSimulation({ mats: [{ fails: "pair" }] }), /mats\[0\].fails is not a known key.*fail/],
  [() => createSimulation({ mats: [{ fail: "notify" }] }), /startNotify/],
  [() => createSimulation({ mats: [], event: [] }), /event is not a known key/],
])("a mistake is an error that names the choices: %s", (mistake, message) => {
  expect(mistake).toThrow(message);
});

test("definitions may be spread from objects that have further keys", () => {
  const radio = new SimRadio();
  radio.add({ ...simulatedMat(), rssi: -70, label: "mine" });
  const characteristics = [{ ...TEST_DEVICE.fixed, service: TEST_DEVICE.service, handle: 1 }];
  radio.add({ ...TEST_DEVICE, services: [{ uuid: TEST_DEVICE.service, characteristics }] });
  expect(radio.peripherals).toHaveLength(2);
});

test("a program's scenario is not held to the ranges of a file", () => {
  const { riders } = createSimulation({
    seed: 2 ** 40,
    mats: [{ rateHz: 20_000, rider: createRider({ cadenceRpm: 70 }).settings }],
    events: [{ atMs: 5, event: "dropLink", mat: "C0:00:00:00:00:01" }],
  });
  expect(riders[0].settings.cadenceRpm).toBe(70);
});

test("a wait that the clock cannot end points to another clock", async () => {
  await expect(new ManualClock().runUntil(new Promise(() => {}))).rejects.toThrow(/runs on another clock/);
});
