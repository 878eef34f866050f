import { shareLinks } from "@sattel/transport";
import { SimRadio } from "@sattel/transport-sim";
import { expect, test } from "vitest";

const LEVEL = { uuid: "2a19" };

test.each([
  ["a transport", (transport) => transport],
  ["shared links", shareLinks],
])("disposing ends a subscription, a connection and %s", async (_, wrap) => {
  let notifying = false;
  function onSubscribe() {
    notifying = true;
    return () => {
      notifying = false;
    };
  }
  const radio = new SimRadio();
  const characteristics = [{ ...LEVEL, properties: ["notify"], onSubscribe }];
  const device = radio.add({ services: [{ uuid: "180f", characteristics }] });
  const transport = wrap(radio.transport());
  const connection = await transport.connect(device.id);
  const subscription = await connection.subscribe(LEVEL, () => {});
  expect(notifying).toBe(true);

  await subscription[Symbol.asyncDispose]();
  expect([notifying, device.connected]).toEqual([false, true]);
  await connection[Symbol.asyncDispose]();
  expect(device.connected).toBe(false);
  await transport[Symbol.asyncDispose]();
  await expect(transport.connect(device.id)).rejects.toMatchObject({ code: "closed" });
});
