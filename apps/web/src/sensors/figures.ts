import type { Result } from "@sattel/app-api";
import type { FigureChange } from "@sattel/pressure";
import { markedUnit, matCadenceLabel, quantitiesOf, sensorsOf } from "./quantities.ts";

/** The mean and the highest value of each quantity, before and after. */
export function sensorChanges(
  first: Result | null,
  second: Result | null,
  markSimulated = true,
): FigureChange[] {
  const sides = [sensorsOf(first), sensorsOf(second)];
  return quantitiesOf(first, second).flatMap((quantity) =>
    (["mean", "max"] as const).map((figure) => {
      const [before = null, after = null] = sides.map(
        (side) => side.find(({ id }) => id === quantity.id)?.[figure],
      );
      return {
        key: `sensors.${quantity.id}.${figure}`,
        label: `${quantity.label}, ${figure}`,
        unit: markSimulated ? markedUnit(quantity) : quantity.unit,
        before,
        after,
        change: before === null || after === null ? null : after - before,
      };
    }),
  );
}

/** The mat's figures, with its cadence labelled as an estimate if a sensor measured one too. */
export function besideSensors<Row extends { key: string; label: string }>(
  rows: readonly Row[],
  ...results: (Result | null)[]
): Row[] {
  const label = matCadenceLabel(quantitiesOf(...results));
  return rows.map((row) => (row.key === "cadence_rpm" ? { ...row, label } : row));
}
