import type { ImageValues } from "../messages.ts";
import type { Slot } from "./fields.ts";

/** Why a decoder left an image out. */
export type DropReason = "length" | "marker" | "checksum" | "sequence" | "repeated" | "ambiguous" | "text";

/** The bytes of one image, without regard to packets. Samples are in the order sent. */
export interface FrameFormat {
  /** No frame is longer. */
  readonly maxSize: number;
  /** What to expect of a frame's length before one has been seen. */
  readonly usualSize: number;
  /** Whether the bytes themselves show where a frame starts or ends. */
  readonly marked: boolean;
  readonly counter?: Slot | undefined;
  /** Whether the first `length` bytes reach the end of a frame, sound or not. */
  isComplete(bytes: Uint8Array, length: number): boolean;
  read(frame: Uint8Array): ImageValues | DropReason;
  write(samples: ImageValues, counter: number): Uint8Array;
}
