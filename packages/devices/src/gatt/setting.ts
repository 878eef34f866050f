import { DeviceError } from "../errors.ts";

export interface WholeRange {
  readonly least: number;
  readonly most: number;
  readonly step: number;
}

export function inWords({ least, most, step }: WholeRange): string {
  return `a whole number from ${least} to ${most}${step === 1 ? "" : `, in steps of ${step}`}`;
}

/** Takes a number, or its decimal digits as a command line gives them. */
export function wholeNumber(key: string, value: string | number | boolean, range: WholeRange): number {
  const number = /^\d+$/.test(String(value)) ? Number(value) : Number.NaN;
  if (number >= range.least && number <= range.most && number % range.step === 0) return number;
  throw new DeviceError("invalid", `${key} must be ${inWords(range)}, not ${JSON.stringify(String(value))}`);
}

export function confirmApplied(key: string, wanted: number, found: number): void {
  if (found !== wanted) {
    throw new DeviceError("not-applied", `${key} was set to ${wanted}, but reads back as ${found}`);
  }
}
