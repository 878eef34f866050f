/** Values centred on 0, sampled at times in seconds that need not be evenly spaced. */
export interface Signal {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** `cos * cos(2π hz t) + sin * sin(2π hz t)`; `power` is the sum of squares that it explains. */
export interface Wave {
  readonly hz: number;
  readonly cos: number;
  readonly sin: number;
  readonly power: number;
}

/** The running sums per frequency: value × cos, value × sin, cos² and cos × sin. */
const SUMS = 4;
/** Below this, the fit is ill-conditioned. A well-sampled wave has a determinant of 0.25 per sample squared. */
const MIN_DETERMINANT = 0.01;

/** The least-squares wave at each of `count` evenly spaced frequencies: a Lomb-Scargle periodogram. */
export function fitWaves({ times, values }: Signal, firstHz: number, stepHz: number, count: number): Wave[] {
  const sums = new Float64Array(SUMS * count);
  for (let index = 0; index < times.length; index++) {
    const angle = 2 * Math.PI * (times[index] ?? 0);
    const value = values[index] ?? 0;
    const stepCos = Math.cos(angle * stepHz);
    const stepSin = Math.sin(angle * stepHz);
    let cos = Math.cos(angle * firstHz);
    let sin = Math.sin(angle * firstHz);
    for (let at = 0; at < sums.length; at += SUMS) {
      sums[at] = (sums[at] ?? 0) + value * cos;
      sums[at + 1] = (sums[at + 1] ?? 0) + value * sin;
      sums[at + 2] = (sums[at + 2] ?? 0) + cos * cos;
      sums[at + 3] = (sums[at + 3] ?? 0) + cos * sin;
      // Rotating the vector gives the next frequency, which is much faster than calling sin and cos.
      const nextCos = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = nextCos;
    }
  }
  return Array.from({ length: count }, (_, step) =>
    solve(firstHz + step * stepHz, sums, SUMS * step, times.length),
  );
}

export function fitWave(signal: Signal, hz: number): Wave {
  return fitWaves(signal, hz, 0, 1)[0] ?? silence(hz);
}

export function strongest(waves: readonly Wave[]): Wave {
  return waves.reduce((best, wave) => (wave.power > best.power ? wave : best), waves[0] ?? silence(0));
}

export function without({ times, values }: Signal, { hz, cos, sin }: Wave): Signal {
  const rest = values.map((value, index) => {
    const angle = 2 * Math.PI * hz * (times[index] ?? 0);
    return value - cos * Math.cos(angle) - sin * Math.sin(angle);
  });
  return { times, values: rest };
}

function solve(hz: number, sums: Float64Array, at: number, samples: number): Wave {
  const byCos = sums[at] ?? 0;
  const bySin = sums[at + 1] ?? 0;
  const cosCos = sums[at + 2] ?? 0;
  const cosSin = sums[at + 3] ?? 0;
  const sinSin = samples - cosCos;
  const determinant = cosCos * sinSin - cosSin ** 2;
  // At half the image rate, sine and cosine cannot be told apart.
  if (determinant < MIN_DETERMINANT * samples ** 2) return silence(hz);
  const cos = (byCos * sinSin - bySin * cosSin) / determinant;
  const sin = (bySin * cosCos - byCos * cosSin) / determinant;
  return { hz, cos, sin, power: cos * byCos + sin * bySin };
}

function silence(hz: number): Wave {
  return { hz, cos: 0, sin: 0, power: 0 };
}
