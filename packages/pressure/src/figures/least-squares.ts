/** Bounds the time spent on a fit that does not converge. */
const MAX_ROUNDS = 40;
/** The fit has converged once a step changes the error by less than this share. */
const TOLERANCE = 1e-7;
/** Little damping at first, less after a step that helped, and much more after one that did not. */
const DAMPING = { start: 0.01, afterSuccess: 0.2, afterFailure: 10 };

/** One measurement minus the model's value, and the model's partial derivatives at that point. */
export interface Residual {
  readonly miss: number;
  readonly slopes: readonly number[];
}

/** The Levenberg-Marquardt method. `error` is the sum of the squared residuals. */
export function leastSquares(
  start: readonly number[],
  residualsAt: (parameters: readonly number[]) => Residual[],
): { parameters: readonly number[]; error: number } {
  const attempt = (parameters: readonly number[]) => {
    const residuals = residualsAt(parameters);
    return { parameters, residuals, error: residuals.reduce((sum, { miss }) => sum + miss ** 2, 0) };
  };
  let best = attempt(start);
  let damping = DAMPING.start;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const step = solve(normalEquations(best.residuals, start.length, damping));
    const next = attempt(best.parameters.map((value, index) => value + (step[index] ?? 0)));
    if (Math.abs(next.error - best.error) <= TOLERANCE * best.error) break;
    damping *= next.error < best.error ? DAMPING.afterSuccess : DAMPING.afterFailure;
    if (next.error < best.error) best = next;
  }
  return best;
}

/** The augmented matrix: one row per parameter, with the right-hand side in the last column. */
function normalEquations(residuals: readonly Residual[], size: number, damping: number): number[][] {
  return Array.from({ length: size }, (_, row) =>
    Array.from({ length: size + 1 }, (_, col) => {
      let sum = 0;
      for (const { miss, slopes } of residuals) sum += (slopes[row] ?? 0) * (slopes[col] ?? miss);
      return row === col ? sum * (1 + damping) + Number.EPSILON : sum;
    }),
  );
}

/** Gauss-Jordan elimination. Damped normal equations are positive definite, and need no pivoting. */
function solve(rows: number[][]): number[] {
  for (const [pivot, pivotRow] of rows.entries()) {
    for (const row of rows) {
      if (row === pivotRow) continue;
      const factor = (row[pivot] ?? 0) / (pivotRow[pivot] ?? 1);
      for (let col = pivot; col < row.length; col++)
        row[col] = (row[col] ?? 0) - factor * (pivotRow[col] ?? 0);
    }
  }
  return rows.map((row, index) => (row.at(-1) ?? 0) / (row[index] ?? 1));
}
