import { fitWave, fitWaves, type Signal, strongest, type Wave, without } from "./waves.ts";

const SLOWEST_HZ = 29 / 60;
const FASTEST_HZ = 205 / 60;
const LEAST_RATE_HZ = 4.9;
const LEAST_TURNS = 3;
const LEAST_SECONDS = 2.5;
const LONGEST_STEP_S = 0.5;
const DRIFT_SPAN_S = 2;
/** In medians of the distance from the middle. A sine reaches 1.4. */
const GLITCH_LIMIT = 4;
/** How unlikely as noise a rhythm must be, and a slower one beneath it. */
const RHYTHM_CHANCE = 1e-6;
const UNDERTONE_CHANCE = 1e-3;
const LEAST_UNDERTONE_POWER = 0.03;

export interface Rhythm {
  readonly hz: number;
  /** A time at which the sway is at its lowest. */
  readonly lowestAt: number;
}

/** The time that rising `times` cover, less their gaps. */
export function secondsCovered(times: readonly number[]): number {
  return stepsOf(times).reduce((sum, step) => sum + Math.min(step, LONGEST_STEP_S), 0);
}

/** The fundamental of a sway, or null where none stands out from noise and drift. */
export function findRhythm(
  times: readonly number[],
  places: readonly number[],
  leastSway: number,
): Rhythm | null {
  const seconds = secondsCovered(times);
  const rate = 1 / median(stepsOf(times));
  if (seconds < LEAST_SECONDS || rate < LEAST_RATE_HZ) return null;
  const start = times[0] ?? 0;
  const resolution = 1 / ((times.at(-1) ?? 0) - start);
  const signal = swayOf(
    Float64Array.from(times, (time) => time - start),
    places,
  );
  const loudest = loudestWave(signal, Math.min(FASTEST_HZ, 0.48 * rate), resolution);
  if (Math.hypot(loudest.cos, loudest.sin) < leastSway) return null;

  const rest = without(signal, loudest);
  const noiseResolution = 1 / seconds;
  const wave =
    [2, 3]
      .map((harmonic) => fitWave(rest, loudest.hz / harmonic))
      .filter(({ power }) => power > LEAST_UNDERTONE_POWER * loudest.power)
      .find((slower) => chanceOfNoise(rest, slower, noiseResolution) < UNDERTONE_CHANCE) ?? loudest;
  if (wave.hz < SLOWEST_HZ || wave.hz * seconds < LEAST_TURNS) return null;
  const clean = wave === loudest ? signal : without(signal, wave);
  if (chanceOfNoise(clean, loudest, noiseResolution) > RHYTHM_CHANCE) return null;
  return { hz: wave.hz, lowestAt: start + Math.atan2(-wave.sin, -wave.cos) / (2 * Math.PI * wave.hz) };
}

/** Looks below the slowest cadence too, so that a slower movement is known for what it is. */
function loudestWave(signal: Signal, fastestHz: number, resolution: number): Wave {
  const slowestHz = SLOWEST_HZ / 2;
  let step = resolution / 4;
  let best = strongest(fitWaves(signal, slowestHz, step, Math.ceil((fastestHz - slowestHz) / step) + 1));
  for (let round = 0; round < 2; round++) {
    step /= 8;
    best = strongest(fitWaves(signal, best.hz - 6 * step, step, 13));
  }
  return best;
}

/**
 * Fisher's test of a wave against the frequencies around it. Drift is loud at low frequencies and
 * sensor noise at all, so only the neighbours tell what to expect here.
 */
function chanceOfNoise(signal: Signal, wave: Wave, resolution: number): number {
  const below = Math.floor((0.6 * wave.hz) / resolution);
  const above = Math.floor((0.85 * wave.hz) / resolution);
  const neighbours = fitWaves(
    without(signal, wave),
    wave.hz - below * resolution,
    resolution,
    below + above + 1,
  );
  const noise = neighbours.reduce((sum, { power }) => sum + power, 0);
  return (noise / (noise + wave.power)) ** (below + above);
}

/** Takes away the moving mean, and clips glitches. */
function swayOf(times: Float64Array, places: readonly number[]): Signal {
  let [from, to, sum] = [0, 0, 0];
  const sway = times.map((time, index) => {
    while ((times[to] ?? Number.POSITIVE_INFINITY) <= time + DRIFT_SPAN_S / 2) sum += places[to++] ?? 0;
    while ((times[from] ?? time) < time - DRIFT_SPAN_S / 2) sum -= places[from++] ?? 0;
    return (places[index] ?? 0) - sum / (to - from);
  });
  const limit = GLITCH_LIMIT * median(sway.map(Math.abs));
  return { times, values: sway.map((value) => Math.max(-limit, Math.min(limit, value))) };
}

function stepsOf(times: readonly number[]): number[] {
  return times.slice(1).map((time, index) => time - (times[index] ?? time));
}

function median(values: ArrayLike<number>): number {
  return new Float64Array(values).sort()[values.length >> 1] ?? 0;
}
