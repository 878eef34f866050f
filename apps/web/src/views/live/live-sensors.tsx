import type { JSX } from "preact";
import { formatNumber, sharedDecimals } from "../../format.ts";
import { nameOf } from "../../sensors/quantities.ts";
import { usePageState } from "../../state/page-state.ts";
import { Simulated } from "../../ui/simulated.tsx";

function describeState(connected: boolean, value: number | null): string {
  if (!connected) return "Not connected";
  return value === null ? "No reading" : "Connected";
}

export function LiveSensors(): JSX.Element | null {
  const quantities = usePageState().sensors.quantities.value;
  if (quantities.length === 0) return null;
  return (
    <section class="panel live-sensors" aria-label="Sensors">
      <dl class="readouts">
        {quantities.map(({ id, key, value, unit, source, connected, simulated }) => (
          <div key={id}>
            <dt class="clip" title={nameOf(key)}>
              {nameOf(key)}
            </dt>
            <dd>
              {formatNumber(value, sharedDecimals(value))} <small>{unit}</small>
            </dd>
            <dd class="origin clip" title={source}>
              {source}
            </dd>
            <dd class="origin">
              <span class={value === null ? "lamp" : "lamp on"}>{describeState(connected, value)}</span>
              <Simulated when={simulated} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
