import { numbered, rejection, same } from "./checks.ts";
import type { Case } from "./scene.ts";
import { TEST_DEVICE } from "./test-device.ts";

const { service, fixed, memory, secret, refusing, stream } = TEST_DEVICE;

export const REQUESTS: readonly Case[] = [
  {
    name: "discovery gives UUIDs in one form with their properties, and a read takes any form",
    async play(scene) {
      const connection = await scene.connect();
      const found = (await connection.discover()).find(({ uuid }) => uuid === service)?.characteristics;
      for (const { uuid, properties } of [fixed, memory, secret, refusing, stream]) {
        const listed = found?.find((characteristic) => characteristic.uuid === uuid);
        same(`the properties of ${uuid}`, listed?.properties.toSorted(), properties.toSorted());
      }
      const value = await connection.read({ service: service.toUpperCase(), uuid: "FFF1" });
      same("the value", value, fixed.value);
      same("whether it is a plain Uint8Array", value.constructor === Uint8Array, true);
    },
  },
  {
    name: "both kinds of write arrive, and requests made at once keep their order",
    async play(scene) {
      const connection = await scene.connect();
      const requests = [
        connection.write(memory, Uint8Array.of(1, 2), { withResponse: true }),
        connection.read(memory),
        connection.read(fixed),
        connection.write(memory, Uint8Array.of(9, 3, 9).subarray(1, 2), { withResponse: false }),
      ];
      same("the answers", await Promise.all(requests), [undefined, [1, 2], fixed.value, undefined]);
      await scene.eventually(
        "the write without response has arrived",
        async () => `${await connection.read(memory)}` === "3",
      );
    },
  },
  {
    name: "what a characteristic does not offer is rejected, and the link lives on",
    async play(scene) {
      const connection = await scene.connect();
      await rejection(connection.read({ uuid: "fff9" }), "no-such-characteristic");
      await rejection(connection.read(stream), "not-supported");
      await rejection(connection.write(fixed, Uint8Array.of(1)), "not-supported");
      await rejection(
        connection.subscribe(fixed, () => {}),
        "not-supported",
      );
      await rejection(
        connection.write(memory, new Uint8Array(513), { withResponse: false }),
        "invalid-argument",
      );
      await scene.expectUsable(connection);
    },
  },
  {
    name: "what the device refuses is rejected, and the link lives on",
    needs: ["refuse requests"],
    async play(scene) {
      const connection = await scene.connect();
      await rejection(connection.read(refusing), "refused");
      await rejection(connection.write(refusing, Uint8Array.of(1)), "refused");
      await scene.expectUsable(connection);
    },
  },
  {
    name: "pairing opens a protected value, and lasts as long as declared",
    async play(scene) {
      const { pairing } = scene.transport.abilities;
      for (const again of [false, true]) {
        const connection = await scene.connect();
        if (pairing === "system") {
          await rejection(connection.pair(), "not-supported");
        } else {
          if (!again || pairing === "bond") same("paired at first", connection.paired, again);
          await connection.pair();
          same("paired", connection.paired, true);
        }
        same("the protected value", await connection.read(secret), secret.value);
        await connection.close();
      }
    },
  },
  {
    name: "a refused pairing is reported",
    needs: ["refuse pairing"],
    async play(scene) {
      await scene.device.refusePairing();
      const connection = await scene.connect();
      await rejection(connection.pair(), "pair-failed");
      same("paired", connection.paired, false);
    },
  },
  {
    name: "notifications arrive in order, may be kept, and end with the subscription",
    byteStream: "too",
    async play(scene) {
      const connection = await scene.connect();
      const first = await scene.listen(connection);
      await scene.expectStream(first, numbered(100));
      const second = await scene.listen(connection);
      await first.subscription.unsubscribe();
      await scene.expectStream(second, numbered(5, 100));
      scene.expectHeard("all that the first listener holds", first.heard, numbered(100));
      await second.subscription.unsubscribe();
      await scene.expectStream(await scene.listen(connection), numbered(5, 105));
      scene.expectHeard("all that the second listener holds", second.heard, numbered(5, 100));
    },
  },
  {
    name: "reads and notifications do not mix",
    async play(scene) {
      const connection = await scene.connect();
      const listener = await scene.listen(connection);
      await Promise.all([
        scene.expectStream(listener, numbered(40)),
        scene.expectUsable(connection),
        scene.expectUsable(connection),
      ]);
    },
  },
];
