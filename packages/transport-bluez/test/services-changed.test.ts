import { TEST_DEVICE } from "@sattel/transport/conformance";
import { expect, it } from "vitest";
import { exportExtras, exportMain, MAIN } from "./stand-in/gatt.ts";
import { World } from "./stand-in/world.ts";

const { memory, stream } = TEST_DEVICE;
const CHANGED = { code: "link-lost", retryable: true, message: "The device has changed its services" };

async function discovered() {
  const world = new World();
  const link = await world.connect();
  await world.run(link.discover());
  return { world, link, ...world, daemon: world.daemon };
}

it("neither writes to, nor listens to, what has taken the place of a characteristic", async () => {
  const { world, link, daemon, device } = await discovered();
  const heard = [];
  await world.run(link.subscribe(stream, (value) => heard.push(value)));
  daemon.remove(`${device.path}/${MAIN}`);
  exportMain(daemon, device);
  daemon.set(device.pathOf("stream"), { Value: Uint8Array.of(1) });
  await world.clock.advance(0);
  await expect(world.run(link.write(memory, Uint8Array.of(1)))).rejects.toMatchObject(CHANGED);
  expect([world.bus.count("WriteValue"), heard]).toEqual([0, []]);
});

it("ends the link when a service is added", async () => {
  const { world, link, daemon, device } = await discovered();
  exportExtras(daemon, device);
  expect((await world.run(link.ended)).error).toMatchObject(CHANGED);
});

it("keeps the link when the services are another device's", async () => {
  const { world, link, daemon, secondDevice } = await discovered();
  exportMain(daemon, secondDevice);
  daemon.remove(`${secondDevice.path}/${MAIN}`);
  await world.clock.advance(5000);
  await world.run(link.write(memory, Uint8Array.of(1)));
  expect(world.bus.count("WriteValue")).toBe(1);
});

it("does not blame a change when the services go with the link", async () => {
  const { world, link, device } = await discovered();
  device.dropLink();
  expect((await world.run(link.ended)).error.message).toBe("The link to the device was lost");
});
