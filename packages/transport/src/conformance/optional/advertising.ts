import type { AdvertisedDetail, Advertisement } from "../../contract.ts";
import { findDevice } from "../../find.ts";
import { same, sorted } from "../checks.ts";
import type { Case, Scene } from "../scene.ts";
import type { Staging } from "../stage.ts";
import { TEST_DEVICE, TEST_EXTRAS } from "../test-device.ts";

const ABSENT_SERVICE = "5a77cfff-ff71-47ef-bf3c-a924ac6a9a0d";
/** Long enough for a real radio to have heard the device several times. */
const SCAN_MS = 4_000;

function reports(
  detail: AdvertisedDetail,
  what: string,
  needs: readonly Staging[],
  check: (device: Advertisement) => void,
): Case {
  return {
    name: `an advertisement gives ${what}`,
    when: ({ advertised }) => advertised?.includes(detail),
    needs,
    async play({ transport, device }) {
      const where = (heard: Advertisement): boolean => heard[detail] !== undefined;
      check(await findDevice(transport, { name: device.name, where }));
    },
  };
}

async function isListed({ transport, device }: Scene, services: readonly string[]): Promise<boolean> {
  const heard = await transport.scan({ services, durationMs: SCAN_MS });
  return heard.some(({ name }) => name === device.name);
}

export const OPTIONAL_ADVERTISING: readonly Case[] = [
  reports("serviceData", "service data by its full UUID", ["advertise details"], ({ serviceData }) =>
    same("the service data", sorted(serviceData), sorted(TEST_EXTRAS.serviceData)),
  ),
  reports("manufacturers", "every company's data", ["advertise details"], ({ manufacturers }) =>
    same("the manufacturer data", sorted(manufacturers), sorted(TEST_EXTRAS.manufacturers)),
  ),
  reports("txPower", "the transmit power", ["advertise details"], ({ txPower = Number.NaN }) =>
    same("whether it is a signed byte", Number.isInteger(txPower) && Math.abs(txPower) <= 127, true),
  ),
  reports("addressType", "the address type", [], ({ addressType = "" }) =>
    same("whether it is public or random", ["public", "random"].includes(addressType), true),
  ),
  reports("connectable", "whether the device is connectable", [], ({ connectable }) =>
    same("connectable", connectable, true),
  ),
  {
    name: "a scan for a service lists only its devices, and does not narrow another scan",
    when: ({ scanFilter }) => scanFilter,
    async play(scene) {
      const present = [ABSENT_SERVICE, TEST_DEVICE.service.toUpperCase()];
      same("whether the device is listed under its service", await isListed(scene, present), true);
      const narrow = isListed(scene, [ABSENT_SERVICE]);
      await scene.settle();
      const [underAnother] = await Promise.all([narrow, scene.find()]);
      same("whether it is listed under another", underAnother, false);
    },
  },
];
