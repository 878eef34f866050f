/** Prints one row for `run.js`. All but `holds` is text with its units; `holds` is computed from the figures. */
export function report({ work, baseline = "", measured, target, holds }) {
  console.log(JSON.stringify({ work, baseline, measured, target, holds }));
}

/** `share` is from 0 to 1. */
export function percentile(values, share) {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export const median = (values) => percentile(values, 0.5);
