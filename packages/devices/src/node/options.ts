import type { Clock } from "@sattel/transport";

export interface WireOptions {
  /** By default 115200, as Epever has it. A driver's `serial` has the speed of its devices. */
  readonly baudRate?: number | undefined;
  readonly parity?: "none" | "even" | "odd" | undefined;
  /** By default 8, which RTU frames need. */
  readonly dataBits?: 5 | 6 | 7 | 8 | undefined;
  readonly stopBits?: 1 | 2 | undefined;
  /** For an RS-485 adapter that does not switch by itself: the level of RTS while sending. */
  readonly rts?: "up" | "down" | undefined;
  /** The pause between switching RTS and the first byte, and after the last. By default one character. */
  readonly rtsDelayMs?: number | undefined;
  /** For connecting, and for each reply. */
  readonly timeoutMs?: number | undefined;
  readonly clock?: Clock | undefined;
}
