import { BluetoothError, type BluetoothErrorCode } from "@sattel/transport";
import { servicesChanged } from "@sattel/transport/backend";
import { DBusError, errorKind } from "../bus/client.ts";
import { denied, noDaemon } from "./problems.ts";

const CODES = new Map<string | undefined, BluetoothErrorCode>([
  ["AuthenticationCanceled", "pair-failed"],
  ["AuthenticationFailed", "pair-failed"],
  ["AuthenticationRejected", "pair-failed"],
  ["AuthenticationTimeout", "pair-failed"],
  ["Disconnected", "unavailable"],
  ["InProgress", "busy"],
  ["LimitsExceeded", "busy"],
  ["NotConnected", "link-lost"],
  ["NotReady", "powered-off"],
  ["NotSupported", "not-supported"],
]);

// BlueZ turns some ATT errors into names and phrases. "Not paired" stands for three, so it has no code.
const ATT_CODES = new Map<string | undefined, number>([
  ["Read not permitted", 0x02],
  ["Write not permitted", 0x03],
  ["NotSupported", 0x06],
  ["Invalid offset", 0x07],
  ["NotAuthorized", 0x08],
  ["Invalid Length", 0x0d],
]);

/** Maps a D-Bus error by its name. `fallback` is for the names that say nothing, such as `Failed`. */
export function translate(cause: unknown, fallback: BluetoothErrorCode): BluetoothError {
  if (!(cause instanceof DBusError)) return BluetoothError.from(cause, fallback);
  const kind = errorKind(cause);
  if (kind === "AccessDenied") return denied(cause);
  if (kind === "ServiceUnknown" || kind === "NoReply") return noDaemon(cause);
  return new BluetoothError(CODES.get(kind) ?? fallback, `BlueZ reports ${kind}: ${cause.message}`, {
    cause,
  });
}

/** Like `translate`, for a request to a characteristic, which the device itself may have refused. */
export function translateGatt(cause: unknown): BluetoothError {
  if (!(cause instanceof DBusError)) return BluetoothError.from(cause);
  const { message } = cause;
  const kind = errorKind(cause);
  const digits = /ATT error: 0x([0-9a-f]{2})/.exec(message)?.[1];
  const attCode = digits ? Number.parseInt(digits, 16) : (ATT_CODES.get(message) ?? ATT_CODES.get(kind));
  if (attCode !== undefined)
    return new BluetoothError("refused", `The device refused: ${message}`, { cause, attCode });
  if (message === "Not paired")
    return new BluetoothError("refused", "The device demands pairing", { cause, advice: "Pair first." });
  if (message === "Not connected") return translate(cause, "link-lost");
  if (kind === "NotPermitted" && message.endsWith("acquired")) {
    const advice = "Close the other program that uses this device.";
    return new BluetoothError("busy", "Another program holds the characteristic", { cause, advice });
  }
  if (kind === "UnknownObject" || kind === "UnknownMethod") return servicesChanged();
  return translate(cause, kind === "NotPermitted" ? "refused" : "failed");
}
