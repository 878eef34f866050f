import type { ChecksumKind } from "../codec/checksum.ts";
import type { Grid } from "../messages.ts";

export type ByteOrder = "le" | "be";

interface IntegerField<Size> {
  readonly size: Size;
  readonly order: ByteOrder;
}

type ConstantField = { readonly type: "constant"; readonly hex: string };
/** Bytes of no interest, such as a timestamp. The encoder writes zeros. */
type SkipField = { readonly type: "skip"; readonly size: number };

/** Bytes at the start of every packet. A counter runs on; an index restarts with each image. */
export type PacketField =
  | ConstantField
  | SkipField
  | ({ readonly type: "counter" } & IntegerField<1 | 2>)
  | ({ readonly type: "index"; readonly first: number } & IntegerField<1 | 2>);

/** Bytes before or after the samples of every image. */
export type FrameField =
  | ConstantField
  | SkipField
  | ({ readonly type: "counter" } & IntegerField<1 | 2 | 4>)
  | ({ readonly type: "grid"; readonly first: "cols" | "rows" } & IntegerField<1 | 2>)
  | ({
      readonly type: "length";
      readonly counts: "sample-bytes" | "samples" | "frame" | "rest";
    } & IntegerField<1 | 2 | 4>)
  | {
      readonly type: "checksum";
      readonly kind: ChecksumKind;
      readonly order: ByteOrder;
      /** The offset in the frame at which its coverage starts. */
      readonly from: number;
    };

export interface Framing {
  /**
   * Where images lie among the packets: `anywhere` in a stream of bytes, from the start of a `packet`
   * with all but its last packet of one length, or `whole` in one packet.
   */
  readonly boundary: "anywhere" | "packet" | "whole";
  /** The length at which the mat cuts its packets, if that does not follow the link's MTU. */
  readonly packetSize?: number;
  readonly packetPrefix: readonly PacketField[];
  readonly header: readonly FrameField[];
  readonly trailer: readonly FrameField[];
}

export type BinarySampleType = "u8" | "u16le" | "u16be" | "u12le" | "u12be";

export interface TextSamples {
  readonly type: "text";
  readonly separator: string;
  readonly lineEnd: string;
  readonly prefix: string;
  readonly trailingSeparator: boolean;
  /** Columns of no interest before the values, such as a counter. The encoder writes zeros. */
  readonly skipLeading?: number;
  /** The same after the values. */
  readonly skipTrailing?: number;
}

export type Samples = { readonly type: BinarySampleType } | TextSamples;

export interface Orientation {
  /** The mat sends column by column. */
  readonly transpose: boolean;
  readonly flipCols: boolean;
  readonly flipRows: boolean;
  /** Every second row (or column) is sent backwards. */
  readonly serpentine: boolean;
}

export interface ProfileWrite {
  readonly service?: string;
  readonly characteristic: string;
  readonly hex: string;
  readonly withResponse?: boolean;
}

export interface ProfileDevice {
  /** The advertised name, in which `*` stands for any text. */
  readonly name: string;
  readonly service?: string;
  readonly characteristic?: string;
  readonly pair: boolean;
  readonly start: readonly ProfileWrite[];
  readonly stop: readonly ProfileWrite[];
}

/** How to read one kind of mat: checked, and with every default filled in. */
export interface MatProfile {
  readonly $schema?: string;
  readonly format: "sattel-profile";
  readonly version: 1;
  readonly name: string;
  readonly notes?: readonly string[];
  readonly device: ProfileDevice;
  /** Of the image that comes out, whatever order the mat sends it in. */
  readonly grid: Grid;
  readonly framing: Framing;
  readonly samples: Samples;
  readonly orientation: Orientation;
  /** Distance between the centres of neighbouring sensors. */
  readonly pitchMm?: number;
  /** A value times `scale` is a pressure in `unit`. */
  readonly unit?: string;
  readonly scale?: number;
}

type Defaulted<T, Key extends PropertyKey> = T extends unknown
  ? Omit<T, Key> & Partial<Pick<T, Key & keyof T>>
  : never;

/** A profile as people write it, with the defaults left out. */
export interface ProfileInput extends Omit<MatProfile, "device" | "framing" | "samples" | "orientation"> {
  readonly device: Defaulted<ProfileDevice, "pair" | "start" | "stop">;
  readonly framing: Pick<Framing, "boundary" | "packetSize"> & {
    readonly packetPrefix?: readonly Defaulted<PacketField, "order" | "first">[];
    readonly header?: readonly Defaulted<FrameField, "order" | "first" | "counts" | "from">[];
    readonly trailer?: readonly Defaulted<FrameField, "order" | "first" | "counts" | "from">[];
  };
  readonly samples: Defaulted<Samples, Exclude<keyof TextSamples, "type">>;
  readonly orientation?: Partial<Orientation>;
}
