import type { Connection, PairingPrompts } from "../../contract.ts";
import { rejection, same } from "../checks.ts";
import type { Case } from "../scene.ts";
import { TEST_DEVICE } from "../test-device.ts";

const { secret } = TEST_DEVICE;

function offering(prompt: keyof PairingPrompts): Case["when"] & {} {
  return ({ prompts }) => prompts?.includes(prompt);
}

async function expectPaired(connection: Connection): Promise<void> {
  same("paired", connection.paired, true);
  same("the protected value", await connection.read(secret), secret.value);
}

export const OPTIONAL_BONDS: readonly Case[] = [
  {
    name: "pairing asks for the passkey that the device shows",
    when: offering("askPasskey"),
    needs: ["show passkey"],
    async play(scene) {
      const connection = await scene.connect();
      await connection.pair({ askPasskey: () => scene.steer("shownPasskey")() });
      await expectPaired(connection);
    },
  },
  {
    name: "a wrong passkey does not pair",
    when: offering("askPasskey"),
    needs: ["show passkey"],
    async play(scene) {
      const connection = await scene.connect();
      const askPasskey = async (): Promise<string> =>
        (await scene.steer("shownPasskey")()) === "000001" ? "000002" : "000001";
      await rejection(connection.pair({ askPasskey }), "pair-failed");
      same("paired", connection.paired, false);
    },
  },
  {
    name: "pairing shows a passkey to type on the device",
    when: offering("showPasskey"),
    needs: ["type passkey"],
    async play(scene) {
      const connection = await scene.connect();
      await connection.pair({ showPasskey: (passkey) => scene.steer("typePasskey")(passkey) });
      await expectPaired(connection);
    },
  },
  {
    name: "pairing has the user compare the passkeys",
    when: offering("confirmPasskey"),
    needs: ["compare passkeys"],
    async play(scene) {
      const connection = await scene.connect();
      const matches: boolean[] = [];
      await connection.pair({
        async confirmPasskey(passkey) {
          matches.push(passkey === (await scene.steer("shownPasskey")()));
          return true;
        },
      });
      same("whether both showed the same", matches, [true]);
      await expectPaired(connection);
    },
  },
  {
    name: "a comparison that the user rejects does not pair, and is not to be retried",
    when: offering("confirmPasskey"),
    needs: ["compare passkeys"],
    async play(scene) {
      const connection = await scene.connect();
      const error = await rejection(connection.pair({ confirmPasskey: () => false }), "pair-failed");
      same("paired, and whether to retry", [connection.paired, error.retryable], [false, false]);
    },
  },
  {
    name: "a prompt that is not declared is refused, and not replaced by Just Works",
    when: ({ prompts }) => !prompts?.includes("confirmPasskey"),
    async play(scene) {
      const connection = await scene.connect();
      await rejection(connection.pair({ confirmPasskey: () => true }), "not-supported");
      same("paired", connection.paired, false);
    },
  },
  {
    name: "unpairing ends the link and removes the bond",
    when: ({ unpair }) => unpair,
    async play(scene) {
      const { transport } = scene;
      const connection = await scene.connect();
      const isBonded = async (): Promise<boolean | undefined> =>
        (await transport.bonds?.())?.some(({ id }) => id === connection.deviceId);
      await connection.pair();
      same("whether the bond is listed", await isBonded(), true);
      same("whether there was a bond", await transport.unpair?.(connection.deviceId), true);
      same("why the link ended", (await connection.ended).reason, "lost");
      same("whether it is still listed", await isBonded(), false);
      same("whether there was one again", await transport.unpair?.(connection.deviceId), false);
      await scene.expectDisconnected();
      same("paired on the next link", (await scene.connect()).paired, false);
    },
  },
];
