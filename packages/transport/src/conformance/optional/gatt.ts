import type { Connection } from "../../contract.ts";
import { BluetoothError } from "../../errors.ts";
import { rejection, same } from "../checks.ts";
import type { Case } from "../scene.ts";
import { TEST_DEVICE, TEST_EXTRAS } from "../test-device.ts";

const { gauge, description, setting } = TEST_EXTRAS;

type DescriptorCalls = Required<
  Pick<Connection, "discoverDescriptors" | "readDescriptor" | "writeDescriptor">
>;

function descriptorsOf(connection: Connection): DescriptorCalls {
  if (connection.discoverDescriptors && connection.readDescriptor && connection.writeDescriptor)
    return connection as DescriptorCalls;
  throw new Error("The abilities declare descriptors, but the connection lacks the calls");
}

export const OPTIONAL_GATT: readonly Case[] = [
  {
    name: "descriptors are listed, read and written",
    when: ({ descriptors }) => descriptors,
    needs: ["extras"],
    async play(scene) {
      const link = descriptorsOf(await scene.connect());
      const listed = await link.discoverDescriptors(gauge);
      const settingFound = listed.find(({ uuid }) => uuid === setting.uuid);
      if (!settingFound) throw new Error("The gauge's setting is not listed");
      same("its characteristic", settingFound.characteristic.uuid, gauge.uuid);
      same(
        "the description",
        await link.readDescriptor({ characteristic: gauge, uuid: "2901" }),
        description.value,
      );
      await link.writeDescriptor(settingFound, Uint8Array.of(9, 8));
      same("the setting", await link.readDescriptor(settingFound), [9, 8]);
    },
  },
  {
    name: "a missing descriptor, and a write to the client configuration, are refused",
    when: ({ descriptors }) => descriptors,
    needs: ["extras"],
    async play(scene) {
      const connection = await scene.connect();
      const link = descriptorsOf(connection);
      const elsewhere = { characteristic: TEST_DEVICE.memory, uuid: setting.uuid };
      await rejection(link.readDescriptor(elsewhere), "no-such-characteristic");
      const configuration = { characteristic: gauge, uuid: "2902" };
      await rejection(link.writeDescriptor(configuration, Uint8Array.of(1, 0)), "invalid-argument");
      await scene.expectUsable(connection);
    },
  },
  {
    name: "the answer to a read reaches the reader, and notifications the subscriber",
    when: ({ separateReads }) => separateReads,
    needs: ["extras"],
    async play(scene) {
      const connection = await scene.connect();
      const heard: Uint8Array[] = [];
      await connection.subscribe(gauge, (value) => heard.push(value));
      // One of them equals what a read gives, so the two cannot be told apart by their values.
      const sent = [Uint8Array.of(1), Uint8Array.from(gauge.value ?? []), Uint8Array.of(2)];
      const [answer] = await Promise.all([connection.read(gauge), scene.steer("notifyGauge")(sent)]);
      same("the values read", [answer, await connection.read(gauge)], [gauge.value, gauge.value]);
      await scene.eventually("all notifications have arrived", () => heard.length >= sent.length);
      await scene.settle();
      same("the notifications", heard, sent);
    },
  },
  {
    name: "a change of services ends the link, and the next link sees the new ones",
    when: () => true,
    needs: ["extras", "change services"],
    async play(scene) {
      const connection = await scene.connect();
      await connection.subscribe(gauge, () => {});
      await scene.steer("changeServices")();
      const end = await connection.ended;
      const error = end.reason === "lost" && end.error instanceof BluetoothError ? end.error : undefined;
      same("the code, and whether to retry", [error?.code, error?.retryable], ["link-lost", true]);
      await scene.expectDisconnected();
      const next = await scene.connect();
      await rejection(next.read(gauge), "no-such-characteristic");
      await scene.expectUsable(next);
    },
  },
];
