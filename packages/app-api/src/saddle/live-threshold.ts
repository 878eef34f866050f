import { type MatGeometry, thresholdOf, type Values } from "@sattel/pressure";

/** Noise changes slowly, and an estimate costs several times as much as an image's figures. */
const REFRESH_MS = 1000;

/** The noise floor of the live images. */
export class LiveThreshold {
  #latest: { readonly threshold: number; readonly t: number; readonly cells: number } | undefined;

  of(values: Values, mat: MatGeometry, t: number): number {
    const latest = this.#latest;
    if (latest && latest.cells === values.length && t - latest.t < REFRESH_MS) return latest.threshold;
    this.#latest = { threshold: thresholdOf([values], mat), t, cells: values.length };
    return this.#latest.threshold;
  }
}
