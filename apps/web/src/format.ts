const UNKNOWN = "–";

/** About three significant digits, and never more than one decimal above 1. */
function decimalsFor(value: number): number {
  const size = Math.abs(value);
  if (size >= 100) return 0;
  return size > 0 && size < 1 ? 2 : 1;
}

export function formatNumber(value: number | null | undefined, decimals?: number): string {
  if (value === null || value === undefined) return UNKNOWN;
  const digits = decimals ?? decimalsFor(value);
  const size = Math.abs(value).toFixed(digits);
  const grouped = Math.abs(value) >= 10_000 ? size.replace(/\B(?=(\d{3})+$)/g, "\u202f") : size;
  return value < 0 && Number(size) !== 0 ? `−${grouped}` : grouped;
}

export function formatSigned(value: number | null, decimals?: number): string {
  const text = formatNumber(value, decimals);
  return value !== null && value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** The decimals that suit all the values of one row. */
export function sharedDecimals(...values: (number | null)[]): number {
  const known = values.filter((value) => value !== null);
  return known.every(Number.isInteger) ? 0 : decimalsFor(Math.max(...known.map(Math.abs)));
}

export const formatDate = (iso: string): string =>
  new Date(iso).toLocaleDateString(undefined, { dateStyle: "medium" });

export const formatMoment = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

export function formatLength({ frames, duration_s }: { frames: number; duration_s: number | null }): string {
  const images = `${frames} ${frames === 1 ? "image" : "images"}`;
  return duration_s === null ? images : `${formatNumber(duration_s, 1)} s · ${images}`;
}

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
