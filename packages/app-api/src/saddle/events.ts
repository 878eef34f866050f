import type { Analysis } from "@sattel/pressure";
import type { ErrorEvent } from "../application.ts";
import type { Fitting, RecordingSummary, Rider } from "../library/records.ts";
import type { LinkEvent, LinkStatus } from "../link.ts";

/** 1 and 2 are recorded, and shown left and right. 3 holds a recording from storage or from a file. */
export type Channel = 1 | 2 | 3;

export interface ImageEvent {
  readonly wsevent: "image";
  /** Milliseconds on the server's clock. */
  readonly t: number;
  readonly n_cols: number;
  readonly n_rows: number;
  /** The mat's own values, masked. */
  readonly values: readonly number[];
}

/** A time in which no image came, in seconds from the start of the recording. */
export interface Gap {
  readonly from_s: number;
  readonly to_s: number;
}

/** One thing that a sensor beside the mat measures. Two sensors may measure the same. */
export interface Quantity {
  /** Such as `heart_rate`, `power` or `cadence_rpm`. */
  readonly key: string;
  readonly unit: string;
  /** The sensor's name. */
  readonly source: string;
  readonly kind: string;
  readonly simulated: boolean;
}

export interface SensorResult extends Quantity {
  /** Of all its readings, zeros included. */
  readonly mean: number;
  readonly max: number;
  /** Thinned, on the time axis of the images. A value holds until the next, and null is a dropout. */
  readonly trace: { readonly t_s: readonly number[]; readonly values: readonly (number | null)[] };
}

export interface SensorStatus {
  readonly name: string;
  readonly kind: string;
  readonly simulated: boolean;
  readonly connected: boolean;
  readonly units: Readonly<Record<string, string>>;
  /** The latest of each quantity, and null where that is unknown or stale. */
  readonly values: Readonly<Record<string, number | null>>;
}

export interface SensorEvent extends SensorStatus {
  readonly wsevent: "sensor";
  /** Milliseconds on the clock of the images. */
  readonly t: number;
  /** Its place in the `sensors` of the status. */
  readonly index: number;
}

export interface Result extends Analysis {
  /** 0 while unstored. */
  readonly recording_id: number;
  readonly label: string;
  readonly fitting_id: number | null;
  /** ISO 8601, in UTC. */
  readonly recorded_at: string;
  /** The mat's name, or the file's. */
  readonly source: string;
  readonly simulated: boolean;
  readonly mask: string;
  readonly gaps: readonly Gap[];
  readonly sensors: readonly SensorResult[];
  /** It was running or unstored when the server last ended. */
  readonly recovered: boolean;
}

export type ResultEvent = { readonly wsevent: `result${Channel}` } & Result;

export interface ChannelStatus {
  readonly finished: boolean;
  /** 0 while unstored. */
  readonly recording_id: number;
}

export interface SaddleStatus {
  readonly channel1: ChannelStatus;
  readonly channel2: ChannelStatus;
  readonly channel3: ChannelStatus;
  /** The images of the last second. */
  readonly imagespeed: number;
  readonly recording: {
    readonly channel: 1 | 2;
    readonly seconds: number;
    readonly remaining_s: number;
  } | null;
  /** `pattern` has a character a sensor, 1 for off, and is null for `nomask`. */
  readonly mask: { readonly name: string; readonly pattern: string | null };
  readonly colorcontrast: number;
  /** Where `store` files a recording. */
  readonly selected: { readonly rider: Rider; readonly fitting: Fitting } | null;
  /** Null with a real mat. */
  readonly simulator: { readonly positions: readonly string[]; readonly position: string | null } | null;
  readonly link: LinkStatus;
  readonly sensors: readonly SensorStatus[];
}

/** The answer to `status`. */
export type StatusEvent = { readonly wsevent: "status" } & SaddleStatus;

/** The same keys, sent to all when any of them but `imagespeed`, `link` and a sensor's reading changes. */
export type StateEvent = { readonly wsevent: "state" } & SaddleStatus;

export interface StoredEvent {
  readonly wsevent: "stored";
  readonly channel: Channel;
  readonly recording_id: number;
  readonly label: string;
  readonly fitting_id: number | null;
}

export type LibraryEvent =
  | { readonly wsevent: "riders"; readonly riders: readonly Rider[]; readonly total: number }
  | { readonly wsevent: "rider"; readonly rider: Rider; readonly fittings: readonly Fitting[] }
  | { readonly wsevent: "fitting"; readonly fitting: Fitting }
  | {
      readonly wsevent: "recordings";
      readonly recordings: readonly RecordingSummary[];
      readonly total: number;
    }
  | { readonly wsevent: "masks"; readonly masks: readonly MaskEntry[] }
  /** Sent to all after any change in the library, so that they ask again. */
  | { readonly wsevent: "library" };

export interface MaskEntry {
  readonly name: string;
  readonly pattern: string;
  readonly fixed: boolean;
}

/** What was left out of a file that has just been opened. */
export interface NoticeEvent {
  readonly wsevent: "notice";
  readonly msg: string;
}

export type SaddleEvent =
  | NoticeEvent
  | ImageEvent
  | SensorEvent
  | ResultEvent
  | StatusEvent
  | StateEvent
  | StoredEvent
  | LibraryEvent
  | LinkEvent
  | ErrorEvent;
