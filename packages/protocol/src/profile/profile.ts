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

type LengthField = {
  readonly type: "length";
  readonly counts: "sample-bytes" | "samples" | "frame" | "rest";
} & IntegerField<1 | 2 | 4>;

type ChecksumField = {
  readonly type: "checksum";
  readonly kind: ChecksumKind;
  readonly order: ByteOrder;
  /** The offset in the frame, record or packet at which its coverage starts. */
  readonly from: number;
};

/**
 * A field at the start or the end of every packet. A counter keeps counting across images, and an index
 * restarts with each one.
 */
export type PacketField =
  | ConstantField
  | SkipField
  | ({ readonly type: "counter" } & IntegerField<1 | 2 | 4>)
  | ({ readonly type: "index"; readonly first: number } & IntegerField<1 | 2>)
  | ({ readonly type: "offset"; readonly counts: "samples" | "bytes" } & IntegerField<1 | 2 | 4>)
  | ChecksumField;

/** Bytes before or after the samples of every image. */
export type FrameField =
  | ConstantField
  | SkipField
  | ({ readonly type: "counter" } & IntegerField<1 | 2 | 4>)
  | ({ readonly type: "grid"; readonly first: "cols" | "rows" } & IntegerField<1 | 2>)
  | LengthField
  | ChecksumField;

/** Bytes before or after the samples of one record. */
export type RecordField =
  | ConstantField
  | SkipField
  | ({ readonly type: "counter"; readonly per: "record" | "image" } & IntegerField<1 | 2 | 4>)
  | ({ readonly type: "index"; readonly first: number; readonly step: number } & IntegerField<1 | 2>)
  | LengthField
  | ChecksumField;

/** A part of an image that has fields of its own. */
export interface ImageRecord {
  readonly header: readonly RecordField[];
  /** How many samples it holds. A `line` is a row, or a column if the mat sends column by column. */
  readonly samples: number | "line";
  readonly trailer: readonly RecordField[];
  /** How many times in a row the record is sent. With `all`, it repeats until the image is full. */
  readonly repeat: number | "all";
}

/** A record that holds no pressure, such as motion data. */
export interface OtherRecord {
  readonly header: readonly (ConstantField | SkipField | LengthField)[];
  /**
   * The number of bytes after the header, or after the bytes that its length field counts. With neither a
   * size nor a length field, the record fills the rest of its packet.
   */
  readonly size?: number;
}

export interface Framing {
  /**
   * How frames relate to packets. With `anywhere`, they form a stream of bytes. With `packet`, each frame
   * starts a new packet, and all its packets but the last have one length. With `whole`, each frame is one
   * packet. With `records`, each packet holds any number of complete records, and a frame without records
   * counts as one record.
   */
  readonly boundary: "anywhere" | "packet" | "whole" | "records";
  /** The length at which the mat cuts its packets, if that does not follow the link's MTU. */
  readonly packetSize?: number;
  readonly packetPrefix: readonly PacketField[];
  readonly packetSuffix?: readonly PacketField[];
  /** The bytes that follow each packet where the link is a byte stream, in hex. */
  readonly packetEnd?: string;
  readonly header: readonly FrameField[];
  /** What lies between header and trailer, if the samples do not come in one piece. */
  readonly records?: readonly ImageRecord[];
  readonly trailer: readonly FrameField[];
  /** With the boundary `records`: the records to skip. */
  readonly others?: readonly OtherRecord[];
  /** With the boundary `anywhere`: how many bytes of no interest may lie between two frames. */
  readonly gap?: number;
}

export type BinarySampleType = "u8" | "u16le" | "u16be" | "u12le" | "u12be" | "i8" | "i16le" | "i16be";

/** One part of a sparse point. `row` and `col`, or else `index`, give its place among the samples as sent. */
export type PointField =
  | { readonly type: "value" }
  | SkipField
  | ({ readonly type: "row" | "col" | "index"; readonly first: number } & IntegerField<1 | 2>);

export interface BinarySamples {
  readonly type: BinarySampleType;
  /** The greatest sample that the mat sends. A frame with a greater one is dropped as damaged. */
  readonly max?: number;
  /** A zero is followed by the number of zeros that it stands for. */
  readonly zeroRuns?: boolean;
  /** Only loaded points are sent, each as these fields. */
  readonly points?: readonly PointField[];
  /** How many points at the start of each frame are ignored. */
  readonly skipPoints?: number;
}

/**
 * Text with several lines per image. Here and in the prefix, `{number}` stands for any number, and
 * `{row}` for the number of the line.
 */
export interface TextRows {
  /** Values in a line. By default a row, or a column if the mat sends column by column. */
  readonly values?: number;
  /** Text before the first line. */
  readonly start?: string;
  /** Text that follows the last line in place of its line end. */
  readonly end?: string;
  /** What `{row}` is in the first line. 0 by default. */
  readonly first?: number;
}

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
  readonly signed?: boolean;
  /** The greatest value that the mat sends. A frame with a greater one is dropped as damaged. */
  readonly max?: number;
  /** Each value is padded to this many characters. */
  readonly width?: number;
  /** Where the padding goes: spaces `before` (the default) or `after` the digits, or leading `zeros`. */
  readonly padding?: "before" | "after" | "zeros";
  readonly rows?: TextRows;
}

export type Samples = BinarySamples | TextSamples;

/** A value is (sample × `multiply`, negated with `invert`, + `offset`) / `divide`, rounded down, and at least 0. */
export interface ValueMap {
  readonly invert: boolean;
  readonly multiply: number;
  readonly offset: number;
  readonly divide: number;
}

/**
 * An index counted from 0, a range such as `"14-0"` or `"0-14/2"` (every second index), or `null` for a cell
 * without a sensor.
 */
export type WiringEntry = number | string | null;

/** Which of the samples as sent make the image, before the orientation is applied. */
export interface Wiring {
  /**
   * The grid of the samples as they are sent, if the image uses only some of them or has cells without a
   * sensor.
   */
  readonly sent?: Grid;
  /** For each row and each column of the image, the index of the row or column that the mat sends it in. */
  readonly rows?: readonly WiringEntry[];
  readonly cols?: readonly WiringEntry[];
  /** For each cell, row by row, the index of the sample that carries it. */
  readonly cells?: readonly WiringEntry[];
}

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

/** How to ask a mat that sends nothing by itself. A read is of the profile's characteristic. */
export type ProfilePoll = {
  /** The least time from one request to the next. */
  readonly intervalMs: number;
  /** How long to wait for an answer before asking again. */
  readonly timeoutMs: number;
} & (
  | { readonly by: "read" }
  | ({ readonly by: "write"; readonly characteristic?: string } & Omit<ProfileWrite, "characteristic">)
);

export interface ProfileDevice {
  /** The advertised name, in which `*` stands for any text. */
  readonly name: string;
  readonly service?: string;
  readonly characteristic?: string;
  readonly pair: boolean;
  readonly start: readonly ProfileWrite[];
  readonly stop: readonly ProfileWrite[];
  readonly poll?: ProfilePoll;
  /** The speed on a serial port. */
  readonly baud?: number;
}

/** How to read one kind of mat: checked, and with every default filled in. */
export interface MatProfile {
  readonly $schema?: string;
  readonly format: "sattel-profile";
  readonly version: 1 | 2;
  readonly name: string;
  /** Where the facts of the format come from. */
  readonly source?: string;
  /**
   * Whether the profile was tested on a device's real bytes, or only on data made from a public description.
   */
  readonly checkedOn?: "real-bytes" | "description";
  readonly notes?: readonly string[];
  readonly device: ProfileDevice;
  /** The grid of the decoded image, whatever order the mat sends it in. */
  readonly grid: Grid;
  readonly framing: Framing;
  readonly samples: Samples;
  readonly values?: ValueMap;
  readonly wiring?: Wiring;
  readonly orientation: Orientation;
  /** Distance between the centres of neighbouring sensors. */
  readonly pitchMm?: number;
  /** A value times `scale` is a pressure in `unit`. */
  readonly unit?: string;
  readonly scale?: number;
}
