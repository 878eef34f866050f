import {
  imageFigures,
  readSitBones,
  type SitBones,
  type SitBonesReason,
  type Values,
} from "@sattel/pressure";
import type { MatDescription } from "../link.ts";
import type { SitBoneDistanceEvent, SitBonesPhase, SitbonesEvent } from "./events.ts";
import { Seat } from "./seat.ts";

const REFRESH_MS = 1000;

interface Circumstances {
  readonly isNewLink: boolean;
  readonly isWatched: boolean;
}

/** Measures each rider who sits down, and sends an event for every restart, change of phase and result. */
export class Measurement {
  readonly #send: (event: SitbonesEvent) => void;
  readonly #pitchAdvice: string;
  #seat = new Seat();
  #phase: SitBonesPhase = "empty";
  #reason: SitBonesReason | undefined;
  /** The shortest and the longest distance of this sitting. */
  #range: readonly [number, number] | undefined;
  #result: SitBoneDistanceEvent | null = null;
  #measuredAt = Number.NEGATIVE_INFINITY;
  /** The latest steady image. While no client is listening, it is not analysed until `status` is called. */
  #pending: { readonly image: Values; readonly mat: MatDescription } | undefined;

  constructor(send: (event: SitbonesEvent) => void, pitchAdvice: string) {
    this.#send = send;
    this.#pitchAdvice = pitchAdvice;
  }

  status(): { phase: SitBonesPhase; reason?: SitBonesReason; result: SitBoneDistanceEvent | null } {
    this.#measure();
    return { phase: this.#phase, ...(this.#reason && { reason: this.#reason }), result: this.#result };
  }

  restart(): void {
    this.#seat.forgetImages();
    this.#pending = undefined;
    this.#result = null;
    this.#range = undefined;
    this.#measuredAt = Number.NEGATIVE_INFINITY;
    this.#send({ wsevent: "restart" });
    if (this.#phase !== "empty") this.#enter("measuring");
  }

  /** Call this when the images stop. The last result is kept. */
  interrupt(): void {
    this.#seat = new Seat();
    this.#enter("empty");
  }

  /** Adds an image. On a new link a measurement begins even if nobody is sitting. */
  add(values: Values, mat: MatDescription, now: number, { isNewLink, isWatched }: Circumstances): void {
    this.#seat.add(values, now);
    const { isTaken } = this.#seat;
    const satDown = isTaken && this.#phase === "empty";
    if (isNewLink || satDown) this.restart();
    if (satDown) this.#enter("measuring");
    if (!isTaken) this.#enter("empty");
    const image = now - this.#measuredAt >= REFRESH_MS && this.#seat.steadyImage();
    if (!image) return;
    this.#measuredAt = now;
    this.#pending = { image, mat };
    if (isWatched) this.#measure();
  }

  #measure(): void {
    if (!this.#pending) return;
    const { image, mat } = this.#pending;
    this.#pending = undefined;
    const geometry = { cols: mat.n_cols, rows: mat.n_rows, pitchMm: mat.pitch_mm ?? undefined };
    const { bones, reason } = readSitBones(image, geometry);
    const { cop_col, cop_row } = imageFigures(image, geometry);
    if (bones && cop_col !== null && cop_row !== null) {
      this.#result = {
        ...resultEvent(bones, cop_col, cop_row, mat.simulated),
        sit_bone_spread_mm: this.#widenRange(bones),
      };
      if (bones.distance_mm === null) {
        this.#result = { ...this.#result, msg: `The sensor pitch is not known. ${this.#pitchAdvice}` };
      }
      this.#send(this.#result);
    }
    if (this.#phase !== "empty") this.#enter(bones ? "measured" : "unclear", reason ?? undefined);
  }

  /** Returns the spread of the sitting's distances, with this one among them. */
  #widenRange({ distance_mm }: SitBones): number | null {
    if (distance_mm === null) return null;
    const earlier = this.#range ?? [];
    this.#range = [Math.min(distance_mm, ...earlier), Math.max(distance_mm, ...earlier)];
    return earlier.length > 0 ? round(this.#range[1] - this.#range[0], 1) : null;
  }

  #enter(phase: SitBonesPhase, reason?: SitBonesReason): void {
    if (phase === this.#phase && reason?.code === this.#reason?.code) return;
    this.#phase = phase;
    this.#reason = reason;
    this.#send({ wsevent: "phase", phase, ...(reason && { reason }) });
  }
}

function resultEvent(
  bones: SitBones,
  copCol: number,
  copRow: number,
  simulated: boolean,
): SitBoneDistanceEvent {
  const { left, right, distance_mm } = bones;
  const leftPct = round(bones.left_pct, 1);
  return {
    wsevent: "sitzknochenabstand",
    sitzknochenabstand: distance_mm === null ? null : round(distance_mm / 10, 2),
    schwerpunkt1_x: round(left.col, 2),
    schwerpunkt1_y: round(left.row, 2),
    schwerpunkt2_x: round(right.col, 2),
    schwerpunkt2_y: round(right.row, 2),
    schwerpunkt_x: round(copCol, 2),
    schwerpunkt_y: round(copRow, 2),
    gewicht1: leftPct,
    gewicht2: round(100 - leftPct, 1),
    distance_cells: round(bones.distance_cells, 2),
    simulated,
  };
}

function round(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}
