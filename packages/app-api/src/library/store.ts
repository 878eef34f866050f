import type { Analysis, MatGeometry, TimedImage } from "@sattel/pressure";
import { recogniseAcrossCopies } from "@sattel/protocol";
import type { Channel, Gap, Quantity, SensorResult } from "../saddle/events.ts";
import type { Fitting, FittingFields, RecordingSummary, Rider, RiderFields } from "./records.ts";

/** A failure of the storage itself. The message is one line. */
export class StoreError extends Error {
  static {
    recogniseAcrossCopies(StoreError, "StoreError", ["diskFull"]);
  }

  override readonly name = "StoreError";
  readonly diskFull: boolean;

  constructor(message: string, diskFull = false) {
    super(message);
    this.diskFull = diskFull;
  }
}

/**
 * The description of a take, which is available from its first image on. See `TakeStore` for what a take is.
 */
export interface TakeInfo {
  readonly mat: MatGeometry;
  readonly recorded_at: string;
  readonly source: string;
  readonly simulated: boolean;
  readonly rate_hz?: number | undefined;
  readonly mask: { readonly name: string; readonly pattern: string | null };
  /** When the link was lost, in milliseconds from the start. */
  readonly losses: readonly number[];
  readonly quantities: readonly Quantity[];
}

/** One value of a sensor beside the mat. */
export interface Sample {
  /** Milliseconds from the start, as with the images. */
  readonly t: number;
  /** An index into the take's `quantities`. */
  readonly quantity: number;
  /** Null marks the moment at which the value became unknown. */
  readonly value: number | null;
}

export interface Outcome {
  readonly analysis: Analysis;
  readonly gaps: readonly Gap[];
  readonly sensors: readonly SensorResult[];
}

/**
 * A take is the raw data of one recording: its images and sensor samples. It starts as a draft. After that,
 * it is kept for as long as a channel holds it or the library lists it as a recording.
 */
export interface TakeStore {
  /**
   * Creates a draft and returns its id. If the process ends while it is a draft, it is recovered into
   * `channel`.
   */
  begin(info: TakeInfo, channel: Channel | null): number;
  append(id: number, info: TakeInfo, from: number, images: readonly TimedImage[]): void;
  appendSamples(id: number, info: TakeInfo, from: number, samples: readonly Sample[]): void;
  finish(id: number, outcome: Outcome): void;
  /**
   * Marks the take as no longer a draft, so that `sweep` may erase it unless a channel or a recording refers
   * to it.
   */
  release(id: number): void;
  get(
    id: number,
  ): { info: TakeInfo; frames: number; samples: number; outcome: Outcome | undefined } | undefined;
  images(id: number, from: number, count: number): TimedImage[];
  samples(id: number, from: number, count: number): Sample[];
  drafts(): { id: number; channel: Channel | null }[];
  hold(channel: Channel, id: number | null): void;
  held(): { id: number; channel: Channel }[];
  /**
   * Erases one small batch of the takes that nothing refers to. Returns false if there was nothing to erase.
   */
  sweep(): boolean;
}

export interface Page {
  readonly limit: number;
  readonly offset: number;
}

export interface RiderStore {
  add(rider: Omit<Rider, "id">): number;
  get(id: number): Rider | undefined;
  /** Sorted by name. */
  list(query: Page & { readonly search: string }): { riders: Rider[]; total: number };
  count(): number;
  update(id: number, fields: RiderFields): void;
  /** Also deletes the rider's fittings and recordings. */
  delete(id: number): void;
}

export interface FittingStore {
  add(fitting: Omit<Fitting, "id">): number;
  get(id: number): Fitting | undefined;
  /** Oldest first. */
  list(riderId: number): Fitting[];
  update(id: number, fields: FittingFields): void;
  /** Also deletes the fitting's recordings. */
  delete(id: number): void;
}

export type Filing = Pick<RecordingSummary, "label" | "fitting_id">;

export interface RecordingQuery extends Page {
  readonly rider_id?: number | undefined;
  /** Null selects the recordings that belong to no fitting. */
  readonly fitting_id?: number | null | undefined;
}

export interface RecordingStore {
  add(takeId: number, summary: Omit<RecordingSummary, "id" | "rider_id">): number;
  get(id: number): (RecordingSummary & { readonly take_id: number }) | undefined;
  ofTake(takeId: number): RecordingSummary | undefined;
  /** Newest first. */
  list(query: RecordingQuery): { recordings: RecordingSummary[]; total: number };
  count(): number;
  update(id: number, filing: Filing): void;
  delete(id: number): void;
}

export interface TextStore {
  all(): Map<string, string>;
  set(name: string, text: string): void;
  delete(name: string): void;
}

/**
 * The saddle application's storage. Every call is atomic, and throws `StoreError` if it fails. Changes are
 * synced to disk before the call returns. Drafts are not synced: they survive a crash, but not a power cut.
 */
export interface Store {
  readonly takes: TakeStore;
  readonly riders: RiderStore;
  readonly fittings: FittingStore;
  readonly recordings: RecordingStore;
  readonly masks: TextStore;
  readonly settings: TextStore;
  transaction<T>(work: () => T): T;
  /** Removes the remains of deleted data from the database's files. */
  scrub(): void;
  close(): void;
}
