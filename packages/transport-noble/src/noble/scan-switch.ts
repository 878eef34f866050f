import { BluetoothError, type Clock } from "@sattel/transport";
import type { ScanSwitch } from "../scanner.ts";
import { deferred, emitsWithin, finishesWithin } from "../waiting.ts";
import { forgetDevice } from "./internals/bindings.ts";
import { switchCommands, watchScanStart } from "./internals/scan.ts";
import type { Noble, Peripheral } from "./types.ts";

const START_MS = 5_000;
const STOP_MS = 1_000;
// The kernel switches the scan too, and a controller refuses a command that overlaps one from the kernel.
const MAX_STARTS = 3;

export function scanSwitch(noble: Noble, clock: Clock): ScanSwitch<Peripheral> {
  return {
    async start() {
      let status = await requestScan(noble, clock);
      for (let starts = 1; status && starts < MAX_STARTS; starts++) status = await requestScan(noble, clock);
      if (status === 0 || (status && (await scansTheOtherWay(noble, clock)))) return;
      const what = status
        ? `refused to scan (HCI status 0x${status.toString(16)})`
        : "did not start scanning";
      throw new BluetoothError("failed", `The adapter ${what}`, {
        advice: "Stop other programs that scan with it, or switch Bluetooth off and on.",
      });
    },
    // There is no answer if another program has stopped the scan already.
    stop: async () =>
      void (await emitsWithin(clock, STOP_MS, [noble, "scanStop"], () => noble.stopScanning())),
    forget(peripheral) {
      if (peripheral.state === "connecting" || peripheral.state === "connected") return false;
      forgetDevice(noble, peripheral);
      return true;
    },
  };
}

/** Some controllers list the extended commands but refuse them. The kernel knows those, and uses the legacy ones. */
async function scansTheOtherWay(noble: Noble, clock: Clock): Promise<boolean> {
  switchCommands(noble);
  if ((await requestScan(noble, clock)) === 0) return true;
  switchCommands(noble);
  return false;
}

/** Resolves with the controller's status, which is 0 for success, or with nothing if it is silent. */
async function requestScan(noble: Noble, clock: Clock): Promise<number | undefined> {
  const status = deferred<number>();
  const unwatch = watchScanStart(noble, status.resolve);
  try {
    // Duplicates must be allowed, or a name that comes late would never be reported.
    // https://github.com/abandonware/noble/issues/242
    noble.startScanning([], true);
    return (await finishesWithin(clock, START_MS, status.promise)) ? await status.promise : undefined;
  } finally {
    unwatch();
  }
}
