import type { Quantity, Result, SensorResult } from "@sattel/app-api";
import { capitalise } from "../format.ts";

/** The longest device name in a label, which must fit one row of the report. */
const SOURCE_CHARACTERS = 16;

const NAMES = new Map([
  ["heart_rate", "Heart rate"],
  ["power", "Power"],
  ["cadence_rpm", "Measured cadence"],
]);

export type Labelled<Q extends Quantity = Quantity> = Q & {
  /** Equal in two recordings if their quantities can be compared. */
  readonly id: string;
  readonly label: string;
};

const words = (text: string): string => text.replace(/[_-]/g, " ");

export const nameOf = (key: string): string => NAMES.get(key) ?? capitalise(words(key));

function rank({ key }: Quantity): number {
  return NAMES.has(key) ? [...NAMES.keys()].indexOf(key) : NAMES.size;
}

/** Sorts the quantities. Where two sensors measure the same one, the label names the sensor. */
export function labelled<Q extends Quantity>(quantities: readonly Q[]): Labelled<Q>[] {
  const sorted = [...quantities].sort(
    (a, b) => rank(a) - rank(b) || a.kind.localeCompare(b.kind) || a.source.localeCompare(b.source),
  );
  return sorted.map((quantity) => {
    const { key, unit, kind, source } = quantity;
    const rivals = sorted.filter((other) => other.key === key);
    const twins = rivals.filter((other) => other.kind === kind);
    const name = nameOf(key);
    const origin = [...(source || words(kind))].slice(0, SOURCE_CHARACTERS).join("");
    const id = JSON.stringify([key, unit, kind, twins.indexOf(quantity)]);
    return { ...quantity, id, label: rivals.length > 1 ? `${name} (${origin})` : name };
  });
}

export const sensorsOf = (result: Result | null): Labelled<SensorResult>[] => labelled(result?.sensors ?? []);

/** Each quantity that any of the recordings has, once. */
export function quantitiesOf(...results: (Result | null)[]): Labelled[] {
  const all = results.flatMap(sensorsOf);
  return all
    .filter(({ id }, index) => all.findIndex((other) => other.id === id) === index)
    .map((first) => ({ ...first, simulated: all.some(({ id, simulated }) => id === first.id && simulated) }));
}

export const markedUnit = ({ unit, simulated }: Quantity): string =>
  simulated ? `${unit}, simulated` : unit;

/** The mat only estimates the cadence, which matters beside a sensor that measures it. */
export function matCadenceLabel(quantities: readonly Quantity[]): string {
  return quantities.some(({ key }) => key === "cadence_rpm") ? "Cadence from mat" : "Cadence";
}

export function valueAt({ trace }: SensorResult, seconds: number): number | null {
  return trace.values[trace.t_s.findLastIndex((t) => t <= seconds)] ?? null;
}
