import { joined, numbered, rejection, same } from "./checks.ts";
import type { Case } from "./scene.ts";

export const BYTE_STREAMS: readonly Case[] = [
  {
    name: "a port has one characteristic, and neither pairs nor answers reads",
    byteStream: "only",
    async play(scene) {
      const connection = await scene.connect();
      const all = (await connection.discover()).flatMap(({ characteristics }) => characteristics);
      same(
        "what each characteristic offers",
        all.map(({ properties }) => properties.toSorted()),
        [["notify", "write", "writeWithoutResponse"]],
      );
      same("the declared pairing", scene.transport.abilities.pairing, "system");
      await rejection(connection.pair(), "not-supported");
      await rejection(connection.read(await scene.streamOf(connection)), "not-supported");
      await rejection(connection.write({ uuid: "fff9" }, Uint8Array.of(1)), "no-such-characteristic");
      await scene.expectUsable(connection);
    },
  },
  {
    name: "writes of any length and any bytes arrive unchanged and in order, and nothing else does",
    byteStream: "only",
    async play(scene) {
      const connection = await scene.connect();
      const port = await scene.streamOf(connection);
      const values = [Uint8Array.of(1), Uint8Array.from({ length: 2000 }, (_, at) => at), Uint8Array.of(2)];
      await Promise.all(values.map((value, at) => connection.write(port, value, { withResponse: at === 0 })));
      await scene.expectReceived(joined(values));
    },
  },
  {
    name: "what arrives between opening and subscribing is kept",
    byteStream: "only",
    async play(scene) {
      const connection = await scene.connect();
      await scene.device.notify(numbered(256));
      await scene.settle();
      const { heard } = await scene.listen(connection);
      await scene.eventually("the early bytes have arrived", () => joined(heard).length >= 256 * 20);
      scene.expectHeard("the early bytes", heard, numbered(256));
    },
  },
];
