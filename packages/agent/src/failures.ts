import type { ErrorClass, ErrorMessage } from "@sattel/protocol";
import { explain } from "@sattel/transport";

type FailureText =
  | "Unexpected disconnect"
  | "Pair failed"
  | "Start notify failed"
  | "Device not found"
  | "Bluetooth unavailable"
  | "Stop notify failed"
  | "Invalid command"
  | "Unexpected error, outer loop restarted";

const CLASSES: Record<FailureText, ErrorClass> = {
  "Unexpected disconnect": "disconnected",
  "Pair failed": "fail",
  "Start notify failed": "fail",
  "Device not found": "fail",
  "Bluetooth unavailable": "fail",
  "Stop notify failed": "comm",
  "Invalid command": "client",
  "Unexpected error, outer loop restarted": "internal",
};

export function errorMessage(msg: FailureText, cause: unknown): ErrorMessage {
  return { btevent: "error", class: CLASSES[msg], msg, detail: explain(cause) };
}

/** An error that the protocol has a message for. Any other is an internal error. */
export class Failure extends Error {
  readonly report: ErrorMessage;

  constructor(msg: FailureText, cause: unknown) {
    super(msg, { cause });
    this.report = errorMessage(msg, cause);
  }
}

export function failAs(msg: FailureText): (cause: unknown) => never {
  return (cause) => {
    throw new Failure(msg, cause);
  };
}
