import { check } from "../check.ts";
import { DEFAULT_RATE_HZ } from "../mat/image-stream.ts";
import { seededRandom } from "../random.ts";
import { applyFaults, checkFaultsFit } from "./mat-faults.ts";
import { type Cell, restingCells } from "./pelvis.ts";
import {
  DEFAULT_SETTINGS,
  fittingPitchMm,
  type RiderOptions,
  type RiderSettings,
  riderSchema,
} from "./settings.ts";

/** A synthetic pressure image of a cyclist on a saddle. It is neither a measurement nor a biomechanical model. */
export interface Rider {
  readonly settings: RiderSettings;
  /** Takes effect with the next image. Throws a `RangeError`, and changes nothing, if a value is wrong. */
  set(changes: RiderOptions): void;
  /** Row by row from the nose, each row from the rider's left. */
  image(seconds: number): Uint16Array;
  /** An endless source for a mat that sends at `rateHz`. */
  source(rateHz?: number): () => Iterable<Uint16Array>;
}

type Chosen = Omit<RiderSettings, "pitchMm"> & { readonly pitchMm?: number };

export function createRider(options: RiderOptions = {}): Rider {
  let chosen = withChanges(DEFAULT_SETTINGS, options);
  let settings = complete(chosen);
  let cells: readonly Cell[] | undefined;
  let lastSeconds = 0;
  let turnsAtZero = 0;

  function image(seconds: number): Uint16Array {
    lastSeconds = seconds;
    cells ??= restingCells(settings);
    return draw(cells, settings, turnsAtZero + (seconds * settings.cadenceRpm) / 60, seconds);
  }

  return {
    get settings() {
      return settings;
    },
    set(changes) {
      chosen = withChanges(chosen, changes);
      // The cranks go on from where they are when the cadence changes.
      turnsAtZero += (lastSeconds * (settings.cadenceRpm - chosen.cadenceRpm)) / 60;
      settings = complete(chosen);
      cells = undefined;
    },
    image,
    source: (rateHz = DEFAULT_RATE_HZ) =>
      function* () {
        for (let count = 0; ; count++) yield image(count / (rateHz || DEFAULT_RATE_HZ));
      },
  };
}

function withChanges(chosen: Chosen, changes: RiderOptions): Chosen {
  const valid = check(riderSchema, changes, (problem) => new RangeError(`Invalid rider: ${problem}`));
  const changed: Chosen = {
    ...chosen,
    ...Object.fromEntries(Object.entries(valid).filter(([, value]) => value !== undefined)),
  };
  if (changed.faults) checkFaultsFit(changed.faults, changed.grid);
  return changed;
}

function complete(chosen: Chosen): RiderSettings {
  return { pitchMm: fittingPitchMm(chosen.grid), ...chosen };
}

function draw(cells: readonly Cell[], settings: RiderSettings, turns: number, seconds: number): Uint16Array {
  const { grid, load, asymmetry, noise } = settings;
  const sway = settings.cadenceRpm > 0 ? settings.sway : 0;
  const crank = 2 * Math.PI * turns;
  const lean = Math.min(1, Math.max(-1, asymmetry + sway * Math.sin(crank)));
  // The pelvis also nods forward at each of the two downstrokes.
  const nod = 0.3 * sway * Math.sin(2 * crank);
  const random = seededRandom(settings.seed, Math.round(seconds * 10_000));
  const values = new Uint16Array(grid.cols * grid.rows);
  for (const { index, pressure, side, front } of cells) {
    // The difference of two uniform numbers has a variance of one sixth.
    const jitter = 1 + noise * Math.sqrt(6) * (random() - random());
    const value = load * pressure * (1 + lean * side) * (1 + nod * (front - 0.3)) * jitter;
    values[index] = Math.max(0, Math.round(value));
  }
  if (settings.faults) applyFaults(values, settings.faults, grid, settings.seed, random);
  return values;
}
