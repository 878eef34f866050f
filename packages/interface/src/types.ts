import type { AgentLauncher, AgentMessage, Controller, Grid, ImageValues } from "@sattel/protocol";
import type { Clock } from "./clock.ts";

export interface BTSattelOptions {
  /** The agent is started immediately, and restarted whenever it exits or hangs. */
  readonly agent: AgentLauncher;
  /** Used if the agent does not report a grid. Defaults to 16 columns and 28 rows. */
  readonly grid?: Grid | undefined;
  /** Keeps trying to connect until `disconnect()` is called. Off by default. */
  readonly reconnect?: boolean | ReconnectOptions | undefined;
  /** How long a mat may send nothing before it counts as silent. Defaults to 5000. */
  readonly silenceMs?: number | undefined;
  readonly clock?: Clock | undefined;
  /** Gets what a handler throws or rejects with. Defaults to `console.error`. */
  readonly onHandlerError?: ((error: unknown) => void) | undefined;
}

export interface ImageStreamOptions {
  /** Aborting ends the loop. */
  readonly signal?: AbortSignal | undefined;
  /**
   * Ends the loop when the link ends or the mat falls silent, and at once if no images are arriving now.
   * By default the loop waits for the next connection.
   */
  readonly untilLost?: boolean | undefined;
}

export interface ReconnectOptions {
  /** The delay before the first retry. It doubles with each further retry. Defaults to 250. */
  readonly firstDelayMs?: number | undefined;
  /** Defaults to 10000. */
  readonly maxDelayMs?: number | undefined;
}

export type ConnectionState = "idle" | "scanning" | "connecting" | "streaming" | "reconnecting" | "closed";

/**
 * The agent's messages and the interface's own events. Messages from another agent are passed on unchanged,
 * so expect other `btevent` values from it, and missing or extra keys.
 */
export type ConnectionEvent =
  | AgentMessage
  | { readonly btevent: "status"; readonly devices: readonly Controller[] }
  | { readonly btevent: "ambiguity"; readonly devices: readonly string[] }
  | { readonly btevent: "data" };

export type ConnectFailure =
  | "no-device"
  | "not-found"
  | "ambiguous"
  | "unavailable"
  /** The agent could not connect, pair or subscribe, or lost the link before the first image. */
  | "failed"
  | "agent-failed"
  /**
   * No usable image came in time. Unless `reconnect` replaces a silent link, it is kept, and later images are
   * delivered.
   */
  | "no-images"
  /** A later `tryConnect`, or `close`, cancelled this attempt. */
  | "cancelled";

export type ConnectOutcome =
  | { readonly connected: true; readonly device: Controller }
  | { readonly connected: false; readonly reason: ConnectFailure; readonly detail: string };

export interface MatInfo extends Grid {
  readonly pitchMm?: number;
  /** A value times `scale` is a pressure in `unit`. */
  readonly unit?: string;
  readonly scale?: number;
  readonly simulated: boolean;
  /** Present if the mat is read through a serial port, whose path is then the device's name. */
  readonly serial?: true;
}

export interface PressureImage extends Grid {
  readonly values: ImageValues;
}

export type ConnectionHandler = (event: ConnectionEvent) => unknown;
export type DataHandler = (values: ImageValues, nCols: number, nRows: number) => unknown;
export type StateHandler = (state: ConnectionState) => unknown;
