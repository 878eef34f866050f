import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BluetoothError } from "@sattel/transport";
import type { AdapterProperties } from "./api.ts";

export function noBus(address: string, cause: unknown): BluetoothError {
  const code = cause instanceof Error && "code" in cause ? cause.code : undefined;
  if (code === "EACCES" || code === "EPERM") {
    const advice = "Give this user access to that socket; a sandbox must allow the system bus.";
    return new BluetoothError("unauthorized", `This user may not open ${address}`, { advice, cause });
  }
  const advice =
    process.platform === "linux"
      ? 'Run "sudo systemctl start dbus bluetooth"; a container needs the host\'s /run/dbus mounted.'
      : "BlueZ exists only on Linux: use the noble transport.";
  return new BluetoothError("unavailable", `No D-Bus system bus answers at ${address}`, { advice, cause });
}

export function noDaemon(cause?: unknown): BluetoothError {
  const advice = 'Run "sudo systemctl start bluetooth"; it comes with the package bluez.';
  return new BluetoothError("unavailable", "bluetoothd is not running", { advice, cause });
}

export function restarting(): BluetoothError {
  const advice = 'Wait a moment; if it does not come back, run "sudo systemctl start bluetooth".';
  return new BluetoothError("unavailable", "bluetoothd has stopped or is restarting", { advice });
}

export function denied(cause: unknown): BluetoothError {
  const advice = 'Run "sudo usermod -aG bluetooth $USER", then log in again.';
  return new BluetoothError("unauthorized", "The system bus's policy denies this user BlueZ", {
    advice,
    cause,
  });
}

export function noAdapter(wanted: string | undefined, present: readonly string[]): BluetoothError {
  if (wanted !== undefined && present.length > 0) {
    const advice = `Choose one of: ${present.join(", ")}.`;
    return new BluetoothError("unavailable", `There is no adapter ${wanted}`, { advice });
  }
  const advice = 'Plug one in; if "bluetoothctl list" still shows none, look for its driver in "sudo dmesg".';
  return new BluetoothError("unavailable", "BlueZ has no Bluetooth adapter", { advice });
}

export function noLowEnergy(name: string): BluetoothError {
  const advice =
    "Use a Bluetooth 4.0 adapter or later, and no ControllerMode=bredr in /etc/bluetooth/main.conf.";
  return new BluetoothError("unavailable", `${name} offers no Bluetooth Low Energy`, { advice });
}

export function noInquiry(cause: unknown): BluetoothError {
  const advice =
    "Use an adapter that has Classic, and no ControllerMode=le in /etc/bluetooth/main.conf; else switch it off and on.";
  return new BluetoothError("not-supported", "The adapter refused a Bluetooth Classic inquiry", {
    advice,
    cause,
  });
}

/** The error, if an adapter is present but cannot be used. */
export function adapterProblem(
  name: string,
  { Powered, PowerState }: AdapterProperties,
  sysfs: string,
): BluetoothError | undefined {
  if (Powered && PowerState !== "on-disabling") return undefined;
  const off = (message: string, advice: string) => new BluetoothError("powered-off", message, { advice });
  const folder = join(sysfs, "class/bluetooth", name);
  if (isBlocked(folder, "hard"))
    return off(
      `${name} is blocked by a hardware switch`,
      "Turn on the wireless switch, or Bluetooth in the BIOS.",
    );
  if (PowerState === "off-blocked" || isBlocked(folder, "soft"))
    return off(`${name} is blocked by rfkill`, 'Run "sudo rfkill unblock bluetooth".');
  return off(
    `${name} is switched off`,
    `Run "bluetoothctl power on", or "sudo btmgmt --index ${name} power on".`,
  );
}

/** Only newer versions of BlueZ report an rfkill block, and none says whether it is hard or soft. */
function isBlocked(adapterFolder: string, kind: "hard" | "soft"): boolean {
  try {
    return readdirSync(adapterFolder)
      .filter((entry) => entry.startsWith("rfkill"))
      .some((entry) => readFileSync(join(adapterFolder, entry, kind), "utf8").trim() === "1");
  } catch {
    return false;
  }
}

/** The remedy for a bond that the device has lost. Only the user can know that removing it is safe. */
function forgetIt(id: string): string {
  return `"sattel forget ${id}" (or call unpair), and pair again`;
}

export function staleBond(id: string, cause?: unknown): BluetoothError {
  return new BluetoothError("pair-failed", "The device has forgotten its bond", {
    advice: `Run ${forgetIt(id)}.`,
    cause,
    retryable: false,
  });
}

/** A link that did not come up, or ended before it could be used, without BlueZ giving a reason. */
export function cutShort(id: string, bonded: boolean, cause?: unknown): BluetoothError {
  const interference = "Switch the device on, bring it near, and keep it away from Wi-Fi and USB 3 devices.";
  const advice = bonded
    ? `${interference} If it has been reset or paired elsewhere, run ${forgetIt(id)}.`
    : interference;
  return new BluetoothError("link-lost", "No link lasted long enough to be used", { advice, cause });
}

/**
 * BlueZ picks Classic for a device that may have both, and its stable interface has no way to ask for Low Energy.
 * https://github.com/bluez/bluez/issues/1127 https://github.com/hbldh/bleak/issues/1521
 */
export function dialledOverClassic(outcome: string, cause?: unknown): BluetoothError {
  const message = `The device was dialled over Bluetooth Classic, not Low Energy. ${outcome}`;
  const advice =
    "Set ControllerMode=le in /etc/bluetooth/main.conf and restart bluetoothd; that turns Classic off for all programs.";
  return new BluetoothError("connect-failed", message, { advice, cause });
}

export function pairedWithoutBond(): BluetoothError {
  return new BluetoothError("pair-failed", "BlueZ has already paired for this link only, and made no bond", {
    advice: "Connect again, and pair before the first read, write or subscription.",
  });
}

export function missingPrompt(prompt: string): BluetoothError {
  return new BluetoothError("pair-failed", `The device pairs by a method that needs the prompt ${prompt}`, {
    advice: "Give that prompt to pair, or pair with bluetoothctl first.",
    retryable: false,
  });
}
