import type { ImageValues } from "../messages.ts";
import type { Slot } from "./fields.ts";

/** Why a decoder left an image out. */
export type DropReason = "length" | "marker" | "checksum" | "sequence" | "repeated" | "ambiguous" | "text";

/** The bytes of one image, without regard to packets. Samples are in the order sent. */
export interface FrameFormat {
  /** No frame is longer. */
  readonly maxSize: number;
  /** An estimate of a frame's length, used until a real one has been seen. */
  readonly usualSize: number;
  /** Whether the bytes themselves show where a frame starts or ends. */
  readonly marked: boolean;
  readonly counter?: Slot | undefined;
  /** Whether the first `length` bytes reach the end of a frame, valid or not. */
  isComplete(bytes: Uint8Array, length: number): boolean;
  read(frame: Uint8Array): ImageValues | DropReason;
  write(samples: ImageValues, counter: number): Uint8Array;
}

/**
 * The result of reading a frame: the complete frame, the reason to drop it, or the number of bytes needed to
 * read on.
 */
export type Scan = { readonly length: number; readonly samples: ImageValues } | DropReason | number;

/** A format in which only reading a frame shows where it ends. */
export abstract class VariableFormat implements FrameFormat {
  abstract readonly maxSize: number;
  abstract readonly usualSize: number;
  abstract readonly marked: boolean;
  /** Whether a frame ends in a marker or a checksum, which confirms that it began where it seemed to. */
  abstract readonly closed: boolean;
  /** The text that ends a frame, if nothing else shows where the next begins. A stream may open with it. */
  readonly opener: Uint8Array | undefined;

  /** Reads the frame at `start`, as far as `end`. */
  abstract scan(bytes: Uint8Array, start: number, end: number): Scan;
  /** Whether the bytes before `start` allow a frame there. At 0, the stream has only just begun. */
  abstract mayStartAt(bytes: Uint8Array, start: number): boolean;
  abstract write(samples: ImageValues, counter: number): Uint8Array;

  isComplete(bytes: Uint8Array, length: number): boolean {
    return typeof this.scan(bytes, 0, length) !== "number";
  }

  read(frame: Uint8Array): ImageValues | DropReason {
    const scan = this.scan(frame, 0, frame.length);
    if (typeof scan === "string") return scan;
    return typeof scan === "number" || scan.length !== frame.length ? "length" : scan.samples;
  }
}
