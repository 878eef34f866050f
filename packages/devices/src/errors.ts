import { recogniseAcrossCopies, toHex } from "@sattel/transport";

/** Stable: match on these, never on a message. */
export type DeviceErrorCode =
  /** A bad checksum, a short packet or an unknown layout. */
  | "bad-packet"
  /** The device answered with a refusal. */
  | "exception"
  | "no-answer"
  /** A setting, a model file or an option is not allowed. Nothing was sent. */
  | "invalid"
  /** A setting was sent, and reads back as something else. */
  | "not-applied"
  /** The device is not one that the driver knows. */
  | "unknown-device"
  /** A wire or its library cannot be used. */
  | "unavailable"
  /** Readings were left out because the reader was too slow. */
  | "overrun";

const SHOWN_BYTES = 256;

export class DeviceError extends Error {
  static {
    recogniseAcrossCopies(DeviceError, "DeviceError", ["code", "bytes"]);
  }

  override readonly name: string = "DeviceError";
  readonly code: DeviceErrorCode;
  readonly bytes: Uint8Array | undefined;

  /** The message ends with `bytes`, where they are given. */
  constructor(
    code: DeviceErrorCode,
    message: string,
    { bytes, cause }: { bytes?: Uint8Array; cause?: unknown } = {},
  ) {
    const shown =
      bytes &&
      (toHex(bytes.subarray(0, SHOWN_BYTES)) || "(no bytes)") + (bytes.length > SHOWN_BYTES ? "…" : "");
    super(shown ? `${message}: ${shown}` : message, cause === undefined ? {} : { cause });
    this.code = code;
    this.bytes = bytes;
  }
}

export function badPacket(why: string, bytes: Uint8Array): DeviceError {
  return new DeviceError("bad-packet", why, { bytes });
}

export function noSuchSetting(key: string, settings: Readonly<Record<string, string>>): DeviceError {
  const known = Object.keys(settings).join(", ") || "none";
  return new DeviceError("invalid", `There is no setting ${JSON.stringify(key)}. This device has: ${known}`);
}
