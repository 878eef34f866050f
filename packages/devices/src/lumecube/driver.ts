import { systemClock } from "@sattel/transport";
import { disposableSensor } from "../disposable-sensor.ts";
import type { DisposableDriver } from "../driver.ts";
import { badPacket, noSuchSetting } from "../errors.ts";
import { readByAsking } from "../gatt/read-by-asking.ts";
import { confirmApplied, inWords, wholeNumber } from "../gatt/setting.ts";
import { lastValues } from "../notifying-driver.ts";

export type LumeCubeValues = { readonly brightness: number };

export const SERVICE = "33826a4c-486a-11e4-a545-022807469bf0";
export const LIGHT = "33826a4d-486a-11e4-a545-022807469bf0";
const BRIGHTNESS = { least: 0, most: 100, step: 1 };
const POLL_MS = 1000;

export function lightValue(brightness: number): Uint8Array {
  return Uint8Array.of(0xfc, 0xa1, brightness, 0x00);
}

/** What the other three bytes mean is unknown, so they are not checked. */
export function parseLumeCube(packet: Uint8Array): LumeCubeValues {
  const brightness = packet[2];
  if (brightness === undefined || packet.length < 4)
    throw badPacket("A Lume Cube's value has 4 bytes", packet);
  if (brightness > BRIGHTNESS.most) throw badPacket(`A brightness cannot be ${brightness} %`, packet);
  return { brightness };
}

export const lumeCube: DisposableDriver<LumeCubeValues> = {
  name: "lumecube",
  settings: { brightness: `${inWords(BRIGHTNESS)}; 0 is off` },
  recognises: ({ services, name = "" }) => services.includes(SERVICE) || /^lume ?cube/i.test(name),
  parse: (packets) => lastValues(parseLumeCube, packets),
  async open(connection, { clock = systemClock } = {}) {
    // Only one source gives the service's UUID, so the characteristic is sought in all services.
    const characteristic = { uuid: LIGHT };
    const plan = {
      characteristic,
      parse: parseLumeCube,
      units: { brightness: "%" },
      clock,
      intervalMs: POLL_MS,
    };
    return disposableSensor({
      driver: lumeCube.name,
      readings: (how) => readByAsking(connection, plan, how),
      async set(key, value, { signal } = {}) {
        if (key !== "brightness") throw noSuchSetting(key, lumeCube.settings);
        const wanted = wholeNumber(key, value, BRIGHTNESS);
        await connection.write(characteristic, lightValue(wanted), { withResponse: true, signal });
        const found = parseLumeCube(await connection.read(characteristic, { signal }));
        confirmApplied(key, wanted, found.brightness);
        return found;
      },
    });
  },
};
