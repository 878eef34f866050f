import { numbered, rejection, same } from "./checks.ts";
import type { Case, Listener } from "./scene.ts";
import { TEST_DEVICE } from "./test-device.ts";

const { fixed, memory } = TEST_DEVICE;

export const LINKS: readonly Case[] = [
  {
    name: "reconnecting doubles no data, and old listeners and handles stay dead",
    byteStream: "too",
    async play(scene) {
      const listeners: Listener[] = [];
      for (const ending of ["lost", "closed", "lost"]) {
        const connection = await scene.connect();
        const listener = await scene.listen(connection);
        await scene.expectStream(listener, numbered(10, 10 * listeners.push(listener)));
        await (ending === "lost" ? scene.device.dropLink() : connection.close());
        same("why the link ended", (await connection.ended).reason, ending);
        await rejection(connection.read(fixed), ending === "lost" ? "link-lost" : "closed");
      }
      for (const [index, { heard }] of listeners.entries())
        scene.expectHeard("all that a listener heard", heard, numbered(10, 10 * (index + 1)));
    },
  },
  {
    name: "two links at once keep apart, and one outlives the other",
    byteStream: "too",
    needs: ["second device"],
    async play(scene) {
      const { device, secondDevice } = scene;
      const [one, two] = [await scene.connect(device), await scene.connect(secondDevice)];
      const [first, second] = await Promise.all([scene.listen(one), scene.listen(two)]);
      if (!scene.transport.abilities.byteStream) {
        await Promise.all([one.write(memory, Uint8Array.of(1)), two.write(memory, Uint8Array.of(2))]);
        same("the values", await Promise.all([one.read(memory), two.read(memory)]), [[1], [2]]);
      }
      await Promise.all([
        scene.expectStream(first, numbered(20), device),
        scene.expectStream(second, numbered(20, 50), secondDevice),
      ]);
      await device.dropLink();
      await one.ended;
      await scene.expectStream(second, numbered(5), secondDevice);
    },
  },
  {
    name: "a connection can be closed twice, and a device is not connected twice",
    byteStream: "too",
    async play(scene) {
      const connection = await scene.connect();
      await rejection(scene.transport.connect(connection.deviceId), "already-connected");
      await scene.expectUsable(connection);
      await Promise.all([connection.close(), connection.close()]);
      await connection.close();
      same("the link's end", await connection.ended, { reason: "closed" });
      await scene.expectDisconnected();
    },
  },
  {
    name: "a transport can be closed twice, which ends its links and scans",
    byteStream: "too",
    async play(scene) {
      const { transport } = scene;
      const connection = await scene.connect();
      const scan = rejection(transport.scan({ durationMs: 600_000 }), "closed");
      await scene.settle();
      await Promise.all([transport.close(), transport.close(), scan]);
      same("the link's end", await connection.ended, { reason: "closed" });
      await rejection(transport.connect(connection.deviceId), "closed");
      await scene.expectDisconnected();
    },
  },
];
