/**
 * One image, row by row from the nose, each row from the rider's left. It is a `Uint32Array` only if a value
 * needs more than 16 bits.
 */
export type ImageValues = Uint16Array | Uint32Array;

export interface Grid {
  readonly cols: number;
  readonly rows: number;
}

/** One entry of the answer to `scan` and `status`. */
export interface Controller {
  readonly name: string;
  readonly address: string;
  readonly paired: boolean;
  readonly connected: boolean;
  /** Our addition: a serial port that the user has not chosen. The interface connects to it only by its name. */
  readonly unchosen?: boolean;
}

export type Command =
  | { readonly command: "scan" | "status" | "stop" | "version" | "quit" }
  | { readonly command: "notify"; readonly name: string }
  | { readonly command: "set"; readonly nonulls: boolean };

export type ErrorClass = "disconnected" | "fail" | "comm" | "client" | "internal";

export interface ErrorMessage {
  readonly btevent: "error";
  readonly class: ErrorClass;
  readonly msg: string;
  /** The cause and the remedy. */
  readonly detail?: string;
}

/** A debug message. The one that comes before the first image describes the mat. */
export interface DebugMessage {
  readonly btevent: "debug";
  readonly msg: string;
  readonly n_cols?: number;
  readonly n_rows?: number;
  /** Distance between the centres of neighbouring sensors. */
  readonly pitch_mm?: number;
  /** A value times `scale` is a pressure in `unit`. */
  readonly unit?: string;
  readonly scale?: number;
  readonly simulated?: boolean;
  /** The mat is read through a serial port. */
  readonly serial?: boolean;
  /** Images left out since the last such message. */
  readonly dropped?: number;
}

export type AgentMessage =
  | { readonly btevent: "disconnected" }
  | { readonly btevent: "version"; readonly version: string }
  | ErrorMessage
  | DebugMessage;

/** A message of another agent that fits none of ours, with all its keys. */
export interface ForeignMessage {
  readonly btevent: string;
  readonly [key: string]: unknown;
}

/** One parsed line of an agent's output. */
export type AgentLine =
  | { readonly kind: "image"; readonly values: ImageValues }
  | { readonly kind: "controllers"; readonly controllers: readonly Controller[] }
  | { readonly kind: "message"; readonly message: AgentMessage }
  | { readonly kind: "foreign"; readonly message: ForeignMessage }
  | { readonly kind: "stray"; readonly text: string; readonly reason: string };
