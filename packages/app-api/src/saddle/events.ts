import type { Analysis } from "@sattel/pressure";
import type { ErrorEvent } from "../application.ts";
import type { Fitting, RecordingSummary, Rider } from "../library/records.ts";
import type { LinkEvent, LinkStatus } from "../link.ts";

/**
 * Channels 1 and 2 can be recorded into, and are shown left and right. Channel 3 holds a recording from
 * storage or a file.
 */
export type Channel = 1 | 2 | 3;

export interface ImageEvent {
  readonly wsevent: "image";
  /** Milliseconds on the server's clock. */
  readonly t: number;
  readonly n_cols: number;
  readonly n_rows: number;
  /** The mat's raw values, with the mask applied. */
  readonly values: readonly number[];
  /** Raw values up to this are noise. It is estimated from all cells, including those that the mask hides. */
  readonly threshold?: number;
}

/** A period in which no image arrived, in seconds from the start of the recording. */
export interface Gap {
  readonly from_s: number;
  readonly to_s: number;
}

/** A quantity measured by a sensor other than the mat. Two sensors may measure the same quantity. */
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
  /** The mean of all readings, including zeros. */
  readonly mean: number;
  readonly max: number;
  /**
   * The readings, downsampled, on the images' time axis. Each value holds until the next, and null marks a
   * dropout.
   */
  readonly trace: { readonly t_s: readonly number[]; readonly values: readonly (number | null)[] };
}

export interface SensorStatus {
  readonly name: string;
  readonly kind: string;
  readonly simulated: boolean;
  readonly connected: boolean;
  readonly units: Readonly<Record<string, string>>;
  /** The latest value of each quantity, or null if it is unknown or stale. */
  readonly values: Readonly<Record<string, number | null>>;
}

export interface SensorEvent extends SensorStatus {
  readonly wsevent: "sensor";
  /** Milliseconds on the clock of the images. */
  readonly t: number;
  /** The sensor's index in the `sensors` of the status. */
  readonly index: number;
}

/** Why a hold ended. */
export type ReleaseReason =
  "asked" | "cadence" | "no-client" | "closed" | "link-lost" | "control-lost" | "refused";

export interface TrainerStatus {
  readonly name: string;
  readonly connected: boolean;
  readonly simulated: boolean;
  /** Null while the trainer is not connected, or if it takes no target. */
  readonly range: { readonly min_w: number; readonly max_w: number; readonly step_w: number } | null;
  /** `unknown` means that a hold has ended, but the trainer has not confirmed a release. */
  readonly state: "free" | "ramping" | "holding" | "releasing" | "unknown";
  /** The power that was asked for, rounded down to the trainer's step. */
  readonly target_w: number | null;
  /** The last step towards it that the trainer accepted. */
  readonly accepted_w: number | null;
  /** Null before the first hold, and during one. */
  readonly reason: ReleaseReason | null;
}

/** Sent to all clients on any change in the trainer's status. */
export type TrainerEvent = { readonly wsevent: "trainer" } & TrainerStatus;

export interface Result extends Analysis {
  /** 0 until the recording has been stored. */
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
  /** True if the recording was still running, or not yet stored, when the server last stopped. */
  readonly recovered: boolean;
}

export type ResultEvent = { readonly wsevent: `result${Channel}` } & Result;

export interface ChannelStatus {
  readonly finished: boolean;
  /** 0 until the recording has been stored. */
  readonly recording_id: number;
}

export interface SaddleStatus {
  readonly channel1: ChannelStatus;
  readonly channel2: ChannelStatus;
  readonly channel3: ChannelStatus;
  /** The number of images that arrived in the last second. */
  readonly imagespeed: number;
  readonly recording: {
    readonly channel: 1 | 2;
    readonly seconds: number;
    readonly remaining_s: number;
  } | null;
  /** `pattern` has one character per sensor, where 1 means off. It is null for `nomask`. */
  readonly mask: { readonly name: string; readonly pattern: string | null };
  readonly colorcontrast: number;
  /** The fitting under which `store` files a recording. */
  readonly selected: { readonly rider: Rider; readonly fitting: Fitting } | null;
  /** Null with a real mat. */
  readonly simulator: { readonly positions: readonly string[]; readonly position: string | null } | null;
  readonly link: LinkStatus;
  readonly sensors: readonly SensorStatus[];
  /** Absent if the application has no trainer. */
  readonly trainer?: TrainerStatus;
}

/** The answer to `status`. */
export type StatusEvent = { readonly wsevent: "status" } & SaddleStatus;

/**
 * Has the keys of `status`. It is sent to all clients on any change, except in `imagespeed`, `link` or a
 * sensor's reading.
 */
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
  /** Sent to all clients after any change in the library, so that they can reload their lists. */
  | { readonly wsevent: "library" };

export interface MaskEntry {
  readonly name: string;
  readonly pattern: string;
  readonly fixed: boolean;
}

/** Says what was skipped in a file that has just been opened. */
export interface NoticeEvent {
  readonly wsevent: "notice";
  readonly msg: string;
}

export type SaddleEvent =
  | NoticeEvent
  | ImageEvent
  | SensorEvent
  | TrainerEvent
  | ResultEvent
  | StatusEvent
  | StateEvent
  | StoredEvent
  | LibraryEvent
  | LinkEvent
  | ErrorEvent;
