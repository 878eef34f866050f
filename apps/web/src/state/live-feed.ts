import { type ImageFigures, imageFigures } from "@sattel/pressure";
import type { Station } from "./station.ts";

export const HISTORY_S = 12;
const MAX_SAMPLES = 2000;

export interface Sample {
  /** Milliseconds on the server's clock. */
  readonly t: number;
  readonly values: readonly number[];
  readonly figures: ImageFigures;
}

/** The last seconds of live images. They are not kept in a signal: each reader polls them at its own rate. */
export class LiveFeed {
  #samples: Sample[] = [];

  constructor(station: Station) {
    station.client.on("image", ({ t, values, threshold }) => {
      const mat = station.mat.peek();
      if (mat && values.length === mat.cols * mat.rows)
        this.#add({ t, values, figures: imageFigures(values, { ...mat, threshold }) });
    });
    // A frozen image must not pass for a live one.
    station.streaming.subscribe((streaming) => {
      if (!streaming) this.#samples = [];
    });
  }

  get newest(): Sample | undefined {
    return this.#samples.at(-1);
  }

  recent(seconds: number = HISTORY_S): Sample[] {
    const from = (this.newest?.t ?? 0) - seconds * 1000;
    return this.#samples.filter(({ t }) => t >= from);
  }

  #add(sample: Sample): void {
    const samples = this.#samples;
    samples.push(sample);
    while (samples.length > MAX_SAMPLES || sample.t - (samples[0] ?? sample).t > HISTORY_S * 1000)
      samples.shift();
  }
}
