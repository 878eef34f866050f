import type { Connection } from "../contract.ts";
import { numbered, rejection, same } from "./checks.ts";
import type { Case, Scene } from "./scene.ts";
import type { StagedOperation } from "./stage.ts";
import { TEST_DEVICE } from "./test-device.ts";

const { fixed, memory, stream } = TEST_DEVICE;

/** Longer than a case may take, so that only the event under test can end the operation. */
const NO_DEADLINE = { timeoutMs: 600_000 };

const STALLED: Record<
  Exclude<StagedOperation, "connect" | "unsubscribe">,
  (link: Connection) => Promise<unknown>
> = {
  pair: (link) => link.pair(NO_DEADLINE),
  discover: (link) => link.discover(NO_DEADLINE),
  read: (link) => link.read(fixed, NO_DEADLINE),
  write: (link) => link.write(memory, Uint8Array.of(1), NO_DEADLINE),
  subscribe: (link) => link.subscribe(stream, () => {}, NO_DEADLINE),
};

async function connectAndStall(scene: Scene, operation: StagedOperation): Promise<Connection> {
  // Some systems discover as soon as they connect.
  if (operation === "discover") await scene.device.stall(operation);
  const connection = await scene.connect();
  if (operation === "discover") return connection;
  await connection.discover();
  await scene.device.stall(operation);
  return connection;
}

function lossDuring(operation: keyof typeof STALLED): Case {
  return {
    name: `a link lost during ${operation} rejects it and what waits behind it`,
    needs: [`stall ${operation}`],
    async play(scene) {
      const connection = await connectAndStall(scene, operation);
      const pending = rejection(STALLED[operation](connection), "link-lost");
      const waiting = rejection(connection.read(fixed, NO_DEADLINE), "link-lost");
      await scene.settle();
      await scene.device.dropLink();
      await Promise.all([pending, waiting]);
      same("why the link ended", (await connection.ended).reason, "lost");
    },
  };
}

export const INTERRUPTIONS: readonly Case[] = [
  ...(["pair", "discover", "read", "write", "subscribe"] as const).map(lossDuring),
  {
    name: "a link lost during unsubscribe completes it",
    needs: ["stall unsubscribe"],
    async play(scene) {
      const connection = await scene.connect();
      const { subscription } = await scene.listen(connection);
      await scene.device.stall("unsubscribe");
      await Promise.all([
        subscription.unsubscribe(NO_DEADLINE),
        scene.settle().then(() => scene.device.dropLink()),
      ]);
      same("why the link ended", (await connection.ended).reason, "lost");
    },
  },
  {
    name: "an unanswered connect meets its deadline, and the next one works",
    needs: ["stall connect"],
    async play(scene) {
      const id = await scene.find();
      await scene.device.stall("connect");
      await rejection(scene.transport.connect(id, { timeoutMs: 500 }), "timeout");
      await scene.expectUsable(await scene.connect());
    },
  },
  {
    name: "a cancelled connect leaves no link, and the next one works",
    byteStream: "too",
    async play(scene) {
      const id = await scene.find();
      const stop = new AbortController();
      const connecting = scene.transport.connect(id, { signal: stop.signal });
      // A quick system has connected by the time it hears of the cancelling.
      void Promise.resolve().then(() => stop.abort());
      await rejection(connecting, "cancelled");
      await scene.settle();
      await scene.expectDisconnected();
      await scene.expectUsable(await scene.connect());
    },
  },
  {
    name: "an unanswered request yields to its deadline, its signal and close",
    needs: ["stall read"],
    async play(scene) {
      const connection = await connectAndStall(scene, "read");
      await rejection(connection.read(fixed, { timeoutMs: 300 }), "timeout");
      const stop = new AbortController();
      const cancelled = rejection(
        connection.read(fixed, { ...NO_DEADLINE, signal: stop.signal }),
        "cancelled",
      );
      const closed = rejection(connection.read(fixed, NO_DEADLINE), "closed");
      stop.abort();
      await cancelled;
      await connection.close();
      await closed;
      await scene.expectDisconnected();
    },
  },
  {
    name: "a cancelled request leaves its answer to no other, and no subscription",
    async play(scene) {
      const connection = await scene.connect();
      await connection.write(memory, Uint8Array.of(7));
      const stop = new AbortController();
      const heard: Uint8Array[] = [];
      const cancelled = [
        rejection(connection.read(fixed, { signal: stop.signal }), "cancelled"),
        rejection(
          connection.subscribe(stream, (value) => heard.push(value), { signal: stop.signal }),
          "cancelled",
        ),
      ];
      void Promise.resolve().then(() => stop.abort());
      await Promise.all(cancelled);
      same("the next answer", await connection.read(memory), [7]);
      await scene.expectStream(await scene.listen(connection), numbered(3));
      same("what the cancelled listener heard", heard, []);
    },
  },
];
