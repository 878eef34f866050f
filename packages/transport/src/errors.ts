import { recogniseAcrossCopies } from "./across-copies.ts";

const KINDS = {
  unavailable: { retryable: true, advice: "Check that a Bluetooth adapter is plugged in and has a driver." },
  unauthorized: { retryable: false, advice: "Give this program permission to use Bluetooth." },
  "powered-off": { retryable: true, advice: "Switch Bluetooth on." },
  "not-found": {
    retryable: true,
    advice: "Switch the device on, bring it near, and close other apps that use it.",
  },
  "connect-failed": { retryable: true, advice: "Bring the device near and try again." },
  "already-connected": { retryable: false, advice: "Use the open connection, or close it first." },
  "pair-failed": { retryable: true, advice: "Remove old pairings on both sides and try again." },
  "link-lost": { retryable: true, advice: "Check the device's battery and distance, then connect again." },
  "no-such-characteristic": {
    retryable: false,
    advice: "Compare the UUIDs with those that the device lists.",
  },
  "not-supported": {
    retryable: false,
    advice: "Check the characteristic's properties and the transport's abilities.",
  },
  refused: { retryable: false, advice: "Check the value, and whether the device must be paired first." },
  "invalid-argument": { retryable: false, advice: "Correct the call." },
  busy: { retryable: true, advice: "Wait for earlier operations to finish." },
  timeout: { retryable: true, advice: "Check that the device is on and near, then try again." },
  cancelled: { retryable: false, advice: "The caller cancelled the operation, so nothing needs fixing." },
  closed: { retryable: false, advice: "Open a new one." },
  failed: {
    retryable: true,
    advice: "Try again; if it persists, switch the device and Bluetooth off and on.",
  },
} satisfies Record<BluetoothErrorCode, { retryable: boolean; advice: string }>;

/** Stable: match on these, never on a message. */
export type BluetoothErrorCode =
  | "unavailable"
  | "unauthorized"
  | "powered-off"
  | "not-found"
  | "connect-failed"
  | "already-connected"
  | "pair-failed"
  | "link-lost"
  | "no-such-characteristic"
  | "not-supported"
  | "refused"
  | "invalid-argument"
  | "busy"
  | "timeout"
  | "cancelled"
  | "closed"
  | "failed";

export interface BluetoothErrorOptions {
  readonly cause?: unknown;
  /** Replaces the code's general advice with an exact remedy. */
  readonly advice?: string | undefined;
  readonly retryable?: boolean | undefined;
  readonly attCode?: number | undefined;
}

export class BluetoothError extends Error {
  static {
    recogniseAcrossCopies(BluetoothError, "BluetoothError", ["code", "retryable", "advice"]);
  }

  override readonly name = "BluetoothError";
  readonly code: BluetoothErrorCode;
  /** Whether the same call may succeed later. */
  readonly retryable: boolean;
  /** One line for the user. */
  readonly advice: string;
  /** The device's ATT error code, where it refused and the system passes that on. */
  readonly attCode: number | undefined;

  constructor(code: BluetoothErrorCode, message: string, options: BluetoothErrorOptions = {}) {
    super(message, options.cause === undefined ? {} : { cause: options.cause });
    this.code = code;
    this.retryable = options.retryable ?? KINDS[code].retryable;
    this.advice = options.advice ?? KINDS[code].advice;
    this.attCode = options.attCode;
  }

  /** Passes a `BluetoothError` through, and wraps anything else under `code`. */
  static from(cause: unknown, code: BluetoothErrorCode = "failed"): BluetoothError {
    if (cause instanceof BluetoothError) return cause;
    return new BluetoothError(code, cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** The cause and, where known, the remedy. */
export function explain(error: unknown): string {
  if (error instanceof BluetoothError) return `${error.message.replace(/\.$/, "")}. ${error.advice}`;
  return error instanceof Error ? error.message : String(error);
}
