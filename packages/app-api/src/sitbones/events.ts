import type { SitBonesReason } from "@sattel/pressure";
import type { ErrorEvent } from "../application.ts";
import type { LinkEvent, LinkStatus } from "../link.ts";

export interface NormalisedImageEvent {
  readonly wsevent: "hockernorm";
  readonly imagetype: "ska_live";
  readonly n_rows: number;
  readonly n_cols: number;
  /** 0 to 255, from the first column of the last row to the last column of the first. */
  readonly values: readonly number[];
}

/**
 * The result of a measurement. Positions are in cells from 0: x is the column, and y is the row counted from
 * the nose.
 */
export interface SitBoneDistanceEvent {
  readonly wsevent: "sitzknochenabstand";
  /** In cm. Null where the pitch is not known; `msg` then asks for it. */
  readonly sitzknochenabstand: number | null;
  readonly schwerpunkt1_x: number;
  readonly schwerpunkt1_y: number;
  readonly schwerpunkt2_x: number;
  readonly schwerpunkt2_y: number;
  readonly schwerpunkt_x: number;
  readonly schwerpunkt_y: number;
  readonly gewicht1: number;
  readonly gewicht2: number;
  readonly distance_cells: number;
  /** The largest distance measured in this sitting, minus the smallest. Null for the first, or with no pitch. */
  readonly sit_bone_spread_mm?: number | null;
  readonly simulated: boolean;
  readonly msg?: string;
}

/** @deprecated Use `SitBoneDistanceEvent`. This name is too easily confused with `SitbonesEvent`. */
export type SitBonesEvent = SitBoneDistanceEvent;

/**
 * `empty`: nobody is sitting. `measuring`: there is no result yet. `unclear`: the image does not show
 * the sit bones, and `reason` says why.
 */
export type SitBonesPhase = "empty" | "measuring" | "unclear" | "measured";

/** Any event of the `sitbones` application. */
export type SitbonesEvent =
  /** A new JPEG is ready at `/hockerbild`. */
  | { readonly wsevent: "hockerbild" }
  | NormalisedImageEvent
  /** A new measurement has begun, and the last result no longer applies. */
  | { readonly wsevent: "restart" }
  | SitBoneDistanceEvent
  | { readonly wsevent: "phase"; readonly phase: SitBonesPhase; readonly reason?: SitBonesReason }
  | {
      readonly wsevent: "status";
      readonly phase: SitBonesPhase;
      readonly reason?: SitBonesReason;
      readonly result: SitBoneDistanceEvent | null;
      readonly link: LinkStatus;
    }
  /**
   * A serial mat has connected or disconnected. These two event names are the vendor's, but their keys are
   * ours.
   */
  | { readonly wsevent: "ttychange"; readonly port: string | null }
  | { readonly wsevent: "ttystate"; readonly port: string; readonly connected: boolean }
  | LinkEvent
  | ErrorEvent;
