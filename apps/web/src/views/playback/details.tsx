import type { Channel, Result } from "@sattel/app-api";
import { listFigures } from "@sattel/pressure";
import type { JSX } from "preact";
import { formatMoment, formatNumber, sharedDecimals } from "../../format.ts";
import { Doubt } from "../../recordings/caveats.tsx";
import { Downloads } from "../../recordings/downloads.tsx";
import { Summary } from "../../recordings/summary.tsx";
import { besideSensors, sensorChanges } from "../../sensors/figures.ts";
import { Panel } from "../../ui/panel.tsx";
import { Scroller } from "../../ui/scroller.tsx";

export function Details({ channel, result }: { channel: Channel; result: Result }): JSX.Element {
  const figures = [
    ...besideSensors(listFigures(result), result),
    ...sensorChanges(result, null).map(({ before, ...row }) => ({ ...row, value: before })),
  ].filter(({ value }) => value !== null);
  return (
    <Panel
      title="Recording"
      class="playback-details"
      tools={
        result.recording_id !== 0 && (
          <Downloads id={result.recording_id} sensors={result.sensors.length > 0} />
        )
      }
    >
      <Summary channel={channel} result={result} />
      <p class="muted clip">
        {result.source} · {formatMoment(result.recorded_at)}
      </p>
      <Scroller label="Figures of the whole recording">
        <table class="figures">
          <tbody>
            {figures.map(({ key, label, unit, value }) => (
              <tr key={key}>
                <th scope="row">
                  {label} <small>{unit}</small>
                  <Doubt figure={key} result={result} />
                </th>
                <td>{formatNumber(value, sharedDecimals(value))}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </Panel>
  );
}
