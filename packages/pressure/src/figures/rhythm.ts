import { fitWave, fitWaves, type Signal, strongest, type Wave, without } from "./waves.ts";

/** Cadences of 30 to 200 rpm are found, with a margin at each end. */
const MIN_HZ = 29 / 60;
const MAX_HZ = 205 / 60;
/** Five images per second are needed, with a margin for uneven timing. */
const MIN_RATE_HZ = 4.9;
/** With fewer turns or less time, a rhythm cannot be distinguished from a shift in the saddle. */
const MIN_TURNS = 3;
const MIN_SECONDS = 2.5;
/** The time between two images counts up to this length. The rest is a gap. */
const MAX_STEP_S = 0.5;
/** The window of the moving mean that removes drift. It covers one turn at the slowest cadence. */
const DRIFT_SPAN_S = 2;
/** Values are clipped at this multiple of their median absolute value. A sine wave reaches 1.4. */
const GLITCH_LIMIT = 4;
/** The significance levels for the strongest wave, and for a wave at a half or a third of its frequency. */
const MAX_RHYTHM_P_VALUE = 1e-6;
const MAX_SUBHARMONIC_P_VALUE = 1e-3;
/** The slower wave must have this share of the strongest wave's power to count as the fundamental. */
const MIN_SUBHARMONIC_POWER = 0.03;
/** The highest frequency searched, as a share of the image rate: just below the Nyquist limit. */
const MAX_SHARE_OF_RATE = 0.48;
/** The first search takes this many steps per unit of frequency resolution, so that it misses no peak. */
const OVERSAMPLING = 4;
/** Each refinement makes the step `zoom` times smaller, and tries `steps` of them on each side of the best. */
const REFINEMENT = { rounds: 2, zoom: 8, steps: 6 };
/** The band that gives the noise level, in shares of the wave's frequency. It ends before the second harmonic. */
const NOISE_BAND = { below: 0.6, above: 0.85 };
/** The phase is measured in this many parts of a stretch, to see how steady the pace is. */
const PACE_PARTS = 5;

export interface Rhythm {
  readonly hz: number;
  /** A time at which the sway is at its lowest. */
  readonly lowestAt: number;
  /** The frequency from each part of the stretch to the next. */
  readonly paces: readonly number[];
}

/** The time that the ascending `times` cover, without their gaps. */
export function secondsCovered(times: readonly number[]): number {
  return stepsOf(times).reduce((sum, step) => sum + Math.min(step, MAX_STEP_S), 0);
}

/** The fundamental frequency of a side-to-side movement, or null if none stands out from noise and drift. */
export function findRhythm(
  times: readonly number[],
  places: readonly number[],
  minSway: number,
): Rhythm | null {
  const seconds = secondsCovered(times);
  const rate = 1 / median(stepsOf(times));
  if (seconds < MIN_SECONDS || rate < MIN_RATE_HZ) return null;
  const start = times[0] ?? 0;
  const resolution = 1 / ((times.at(-1) ?? 0) - start);
  const signal = swayOf(
    Float64Array.from(times, (time) => time - start),
    places,
  );
  const loudest = strongestWave(signal, Math.min(MAX_HZ, MAX_SHARE_OF_RATE * rate), resolution);
  if (Math.hypot(loudest.cos, loudest.sin) < minSway) return null;

  const rest = without(signal, loudest);
  const noiseResolution = 1 / seconds;
  const wave =
    [2, 3]
      .map((harmonic) => fitWave(rest, loudest.hz / harmonic))
      .filter(({ power }) => power > MIN_SUBHARMONIC_POWER * loudest.power)
      .find((slower) => pValue(rest, slower, noiseResolution) < MAX_SUBHARMONIC_P_VALUE) ?? loudest;
  if (wave.hz < MIN_HZ || wave.hz * seconds < MIN_TURNS) return null;
  const clean = wave === loudest ? signal : without(signal, wave);
  if (pValue(clean, loudest, noiseResolution) > MAX_RHYTHM_P_VALUE) return null;
  const lowestAt = start + Math.atan2(-wave.sin, -wave.cos) / (2 * Math.PI * wave.hz);
  return { hz: wave.hz, lowestAt, paces: pacesOf(signal, wave.hz) };
}

/** A part whose wave has gained on that of the part before was pedalled faster. */
function pacesOf({ times, values }: Signal, hz: number): number[] {
  const parts = Array.from({ length: PACE_PARTS }, (_, part) => {
    const [from, to] = [part, part + 1].map((edge) => Math.floor((edge * times.length) / PACE_PARTS));
    const own = times.slice(from, to);
    const { cos, sin } = fitWave({ times: own, values: values.slice(from, to) }, hz);
    return { time: median(own), turns: Math.atan2(-sin, cos) / (2 * Math.PI) };
  });
  return parts.slice(1).map((part, index) => {
    const before = parts[index] ?? part;
    const gained = part.turns - before.turns;
    return hz + (gained - Math.round(gained)) / (part.time - before.time);
  });
}

/** Also searches below the slowest cadence, so that a slower movement is not mistaken for pedalling. */
function strongestWave(signal: Signal, fastestHz: number, resolution: number): Wave {
  const slowestHz = MIN_HZ / 2;
  let step = resolution / OVERSAMPLING;
  let best = strongest(fitWaves(signal, slowestHz, step, Math.ceil((fastestHz - slowestHz) / step) + 1));
  for (let round = 0; round < REFINEMENT.rounds; round++) {
    step /= REFINEMENT.zoom;
    best = strongest(fitWaves(signal, best.hz - REFINEMENT.steps * step, step, 2 * REFINEMENT.steps + 1));
  }
  return best;
}

/**
 * Fisher's test of a wave against the frequencies around it. Drift is strong at low frequencies, and sensor
 * noise is present at all of them, so only nearby frequencies show how much noise to expect.
 */
function pValue(signal: Signal, wave: Wave, resolution: number): number {
  const below = Math.floor((NOISE_BAND.below * wave.hz) / resolution);
  const above = Math.floor((NOISE_BAND.above * wave.hz) / resolution);
  const neighbours = fitWaves(
    without(signal, wave),
    wave.hz - below * resolution,
    resolution,
    below + above + 1,
  );
  const noise = neighbours.reduce((sum, { power }) => sum + power, 0);
  return (noise / (noise + wave.power)) ** (below + above);
}

/** Subtracts the moving mean, and clips glitches. */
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
