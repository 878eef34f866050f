// Times are in ISO 8601 and UTC. An id is never reused.

export interface RiderFields {
  readonly name: string;
  readonly notes: string;
}

export interface Rider extends RiderFields {
  readonly id: number;
  readonly created_at: string;
}

export interface FittingFields {
  /** The saddle's make and model. */
  readonly saddle: string;
  readonly height_mm: number | null;
  /** Positive with the nose up. */
  readonly tilt_deg: number | null;
  readonly sit_bone_distance_mm: number | null;
  readonly notes: string;
}

export interface Fitting extends FittingFields {
  readonly id: number;
  readonly rider_id: number;
  readonly created_at: string;
}

export interface RecordingSummary {
  readonly id: number;
  readonly label: string;
  readonly rider_id: number | null;
  readonly fitting_id: number | null;
  readonly recorded_at: string;
  readonly frames: number;
  readonly duration_s: number | null;
  readonly simulated: boolean;
}
