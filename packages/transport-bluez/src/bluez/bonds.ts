import type { AdvertisementReport } from "@sattel/transport/backend";
import { errorKind } from "../bus/client.ts";
import { ADAPTER, devicePath, isBonded } from "./api.ts";
import type { Bearer, Radio } from "./bearer.ts";
import { translate } from "./errors.ts";
import { reportOf } from "./report.ts";

/** BlueZ may answer first, and announce the removal a moment later. */
const REMOVAL_REPORT_MS = 1_000;

export function listBonds({ daemon, adapter }: Radio, bearer: Bearer): AdvertisementReport[] {
  return [...daemon.devices]
    .filter(([path, device]) => path.startsWith(`${adapter}/`) && isBonded(device) && bearer.lists(device))
    .map(([path, device]) => reportOf(path, device));
}

/** The only place where a bond is removed. Resolves with whether there was one. */
export async function removeBond({ daemon, adapter }: Radio, id: string): Promise<boolean> {
  const path = devicePath(adapter, id);
  const bonded = (): boolean => isBonded(daemon.devices.get(path));
  if (!bonded()) return false;
  try {
    await daemon.call(adapter, ADAPTER, "RemoveDevice", { signature: "o", body: [path] });
  } catch (error) {
    if (errorKind(error) !== "DoesNotExist") throw translate(error, "failed");
  }
  await daemon.until(() => !bonded(), { ms: REMOVAL_REPORT_MS });
  return true;
}
