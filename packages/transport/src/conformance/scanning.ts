import { findDevice } from "../find.ts";
import { rejection, same } from "./checks.ts";
import type { Case } from "./scene.ts";
import { TEST_DEVICE } from "./test-device.ts";

const LONG_MS = 600_000;

export const SCANNING: readonly Case[] = [
  {
    name: "scanning reports the device with its name and service",
    byteStream: "too",
    async play({ transport, device }) {
      same("the adapter's state", (await transport.status()).state, "poweredOn");
      const found = await findDevice(transport, {
        name: device.name,
        service: transport.abilities.byteStream ? undefined : TEST_DEVICE.service.toUpperCase(),
      });
      same("paired and connected", [found.paired, found.connected], [false, false]);
      same(
        "whether it has an address",
        /^([0-9A-F]{2}:){5}[0-9A-F]{2}$/.test(found.address ?? ""),
        transport.abilities.addresses,
      );
    },
  },
  {
    name: "scanning lists a device once, with a name that came late",
    needs: ["late name"],
    async play({ transport, device }) {
      const found = await transport.scan();
      const ids = found.filter(({ name }) => name === device.name).map(({ id }) => id);
      same("the entries of the device", found.filter(({ id }) => ids.includes(id)).length, 1);
    },
  },
  {
    name: "scanning can be cancelled without ending another scan",
    byteStream: "too",
    async play(scene) {
      const stop = new AbortController();
      const cancelled = rejection(
        scene.transport.scan({ signal: stop.signal, durationMs: LONG_MS }),
        "cancelled",
      );
      const other = scene.find();
      stop.abort();
      await cancelled;
      await other;
    },
  },
  {
    name: "switching the adapter off ends scans and links, and it works again once on",
    needs: ["switch power"],
    async play(scene) {
      const { transport } = scene;
      const states: string[] = [];
      const connection = await scene.connect();
      transport.onStatus(({ state }) => states.push(state));
      const scan = rejection(transport.scan({ durationMs: LONG_MS }), "powered-off");
      await scene.settle();
      await scene.setPower(false);
      await scan;
      same("why the link ended", (await connection.ended).reason, "lost");
      await rejection(transport.scan(), "powered-off");
      await scene.setPower(true);
      await scene.eventually("the adapter is on", () => states.at(-1) === "poweredOn");
      await scene.expectUsable(await scene.connect());
    },
  },
];
