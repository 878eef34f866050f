import type { Clock } from "../clock.ts";
import type { Abilities, Transport } from "../contract.ts";

export type StagedOperation =
  "connect" | "pair" | "discover" | "read" | "write" | "subscribe" | "unsubscribe";

/** The remote device in a conformance test. It has the service `TEST_DEVICE`, and the suite controls it. */
export interface StagedDevice {
  /** What it advertises. */
  readonly name: string;
  isConnected(): boolean | Promise<boolean>;
  /** Sends these on `stream`, in order, if it has a subscriber. Each has at most 20 bytes. */
  notify(values: readonly Uint8Array[]): unknown;
  /** Ends the link from its side, and advertises again. */
  dropLink(): unknown;
  /** Leaves the next such request unanswered. The one after it is served as usual. */
  stall(operation: StagedOperation): unknown;
  refusePairing(): unknown;
  /** For a byte stream: all that has been written to the device. */
  received?(): Uint8Array | Promise<Uint8Array>;
  /** For "extras": sends these on `TEST_EXTRAS.gauge`. What a read gives stays the same. */
  notifyGauge?(values: readonly Uint8Array[]): unknown;
  /** For "change services": removes the service `TEST_EXTRAS`, and indicates Service Changed. */
  changeServices?(): unknown;
  /** For "show passkey" and "compare passkeys": the six digits that the device shows, once it does. */
  shownPasskey?(): string | Promise<string>;
  /** For "type passkey": the user types these digits on the device. */
  typePasskey?(passkey: string): unknown;
}

/** What a case may need and a set-up may lack. */
export type Staging =
  | `stall ${StagedOperation}`
  /** `device` advertises the details in `TEST_EXTRAS`. It may leave its service's UUID out, to make room. */
  | "advertise details"
  | "change services"
  /** `device` has a display and two buttons, and agrees that the passkeys are the same. */
  | "compare passkeys"
  /** `device` also has the service `TEST_EXTRAS`. */
  | "extras"
  /** `device` has a display only. */
  | "show passkey"
  /** `device` has a keyboard only. */
  | "type passkey"
  /** `device` is first heard without its name. */
  | "late name"
  | "refuse pairing"
  /** The system reports whether the device refused a request. */
  | "refuse requests"
  | "second device"
  | "switch power";

/** A fresh transport, and devices that are neither connected nor paired. The suite awaits each method. */
export interface Stage {
  readonly transport: Transport;
  readonly device: StagedDevice;
  readonly secondDevice?: StagedDevice | undefined;
  /** The transport's clock, if it is not the system's. With `runUntil`, the suite moves it. */
  readonly clock?: (Clock & { runUntil?<T>(work: Promise<T>): Promise<T> }) | undefined;
  setPower?(on: boolean): unknown;
  /** Called after the suite has closed the transport. Throw if anything of it is left. */
  close?(): unknown;
}

export interface SetUp {
  /** Picks the cases for a transport with `abilities.byteStream`, whose devices are plain ports. */
  readonly byteStream?: boolean | undefined;
  /**
   * The transport's abilities. Giving them adds the cases for each optional ability that they declare, and
   * for changing services and refusing what is not declared.
   */
  readonly abilities?: Abilities | undefined;
  /** Called for each case, with what that case needs. */
  open(needs: readonly Staging[]): Stage | Promise<Stage>;
  /** What this set-up cannot stage, and why. Cases that need it are listed as such, not passed. */
  readonly cannot?: Readonly<Partial<Record<Staging, string>>> | undefined;
}
