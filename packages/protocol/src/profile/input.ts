import type {
  BinarySamples,
  FrameField,
  Framing,
  ImageRecord,
  MatProfile,
  Orientation,
  OtherRecord,
  PacketField,
  PointField,
  ProfileDevice,
  ProfilePoll,
  RecordField,
  TextSamples,
  ValueMap,
} from "./profile.ts";

type Defaulted<T, Key extends PropertyKey> = T extends unknown
  ? Omit<T, Key> & Partial<Pick<T, Key & keyof T>>
  : never;

type Fields<Field> = readonly Defaulted<Field, "order" | "first" | "step" | "counts" | "from" | "per">[];

interface RecordInput extends Partial<Pick<ImageRecord, "samples" | "repeat">> {
  readonly header?: Fields<RecordField>;
  readonly trailer?: Fields<RecordField>;
}

/** A profile as people write it, with the defaults left out. */
export interface ProfileInput
  extends Omit<MatProfile, "device" | "framing" | "samples" | "values" | "orientation"> {
  readonly device: Defaulted<Omit<ProfileDevice, "poll">, "pair" | "start" | "stop"> & {
    readonly poll?: Defaulted<ProfilePoll, "intervalMs" | "timeoutMs">;
  };
  readonly framing: Pick<Framing, "boundary" | "packetSize" | "packetEnd" | "gap"> & {
    readonly packetPrefix?: Fields<PacketField>;
    readonly packetSuffix?: Fields<PacketField>;
    readonly header?: Fields<FrameField>;
    readonly records?: readonly RecordInput[];
    readonly trailer?: Fields<FrameField>;
    readonly others?: readonly {
      readonly header: Fields<OtherRecord["header"][number]>;
      readonly size?: number;
    }[];
  };
  readonly samples:
    | (Omit<BinarySamples, "points"> & { readonly points?: Fields<PointField> })
    | Defaulted<TextSamples, Exclude<keyof TextSamples, "type">>;
  readonly values?: Partial<ValueMap>;
  readonly orientation?: Partial<Orientation>;
}
