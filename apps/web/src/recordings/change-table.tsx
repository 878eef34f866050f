import { type FigureChange, listFigures } from "@sattel/pressure";
import type { JSX } from "preact";
import { formatNumber, formatSigned, sharedDecimals } from "../format.ts";
import { besideSensors } from "../sensors/figures.ts";
import type { Pair } from "./pair.ts";

/** The figures that either recording has. If the recordings cannot be compared, their units may differ, so only the first one's figures are listed. */
export function changesOf({ before, after, comparison }: Pair): FigureChange[] {
  const only = before ?? after;
  const changes: readonly FigureChange[] =
    comparison?.changes ??
    (only ? listFigures(only) : []).map(({ value, ...figure }) => ({
      ...figure,
      before: before ? value : null,
      after: before ? null : value,
      change: null,
      in_doubt: only?.warnings?.some(({ spoils }) => spoils.includes(figure.key)) ?? false,
    }));
  return besideSensors(changes, before, after).filter((row) => row.before !== null || row.after !== null);
}

/** No change is coloured: whether it is for the better is the fitter's call. */
export function ChangeTable({ changes }: { changes: readonly FigureChange[] }): JSX.Element {
  return (
    <table class="figures">
      {changes.some(({ interval }) => interval) && (
        <caption>
          A change in bold stands out from the rides' own variation (±). Getting off and on again adds to
          that.
        </caption>
      )}
      <thead>
        <tr>
          <th scope="col">Figure</th>
          <th scope="col">Before</th>
          <th scope="col">After</th>
          <th scope="col">Change</th>
          <th scope="col">%</th>
        </tr>
      </thead>
      <tbody>
        {changes.map(
          ({
            key,
            label,
            unit,
            before,
            after,
            change,
            change_pct = null,
            interval,
            stands_out,
            in_doubt,
          }) => {
            const decimals = sharedDecimals(before, after);
            // Taken from the numbers as shown, so that a row adds up.
            const shown = (value: number | null): number => Number(value?.toFixed(decimals));
            const step = change === null ? null : shown(after) - shown(before);
            return (
              <tr key={key}>
                <th scope="row">
                  {label} <small>{unit}</small>
                  {in_doubt && <small> (in doubt)</small>}
                </th>
                <td>{formatNumber(before, decimals)}</td>
                <td>{formatNumber(after, decimals)}</td>
                <td class={stands_out === false || in_doubt ? "change within" : "change"}>
                  {formatSigned(step, decimals)}
                  {interval && <small> ±{formatNumber((interval[1] - interval[0]) / 2, decimals)}</small>}
                </td>
                <td class={stands_out === false || in_doubt ? "within" : undefined}>
                  {formatSigned(change_pct, 0)}
                </td>
              </tr>
            );
          },
        )}
      </tbody>
    </table>
  );
}
