import type { ErrorEvent } from "../application.ts";
import type { LinkEvent, LinkStatus } from "../link.ts";

export interface ImageEvent {
  readonly wsevent: "image";
  /** Milliseconds on the server's clock. */
  readonly t: number;
  readonly n_cols: number;
  readonly n_rows: number;
  readonly values: readonly number[];
}

export interface ChannelStatus {
  readonly finished: boolean;
  /** 0 while unstored. */
  readonly recording_id: number;
}

export interface StatusEvent {
  readonly wsevent: "status";
  readonly channel1: ChannelStatus;
  readonly channel2: ChannelStatus;
  /** The images of the last second. */
  readonly imagespeed: number;
  readonly link: LinkStatus;
}

export type SaddleEvent = ImageEvent | StatusEvent | LinkEvent | ErrorEvent;
