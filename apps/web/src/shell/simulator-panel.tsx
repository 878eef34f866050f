import type { JSX } from "preact";
import { capitalise } from "../format.ts";
import { usePageState } from "../state/page-state.ts";
import { Choice } from "../ui/choice.tsx";
import { Panel } from "../ui/panel.tsx";

export function SimulatorPanel({ hint }: { hint: string }): JSX.Element | null {
  const { station } = usePageState();
  const simulator = station.status.value?.simulator;
  if (!simulator) return null;
  return (
    <Panel title="Simulated rider">
      <Choice
        label="Position"
        options={simulator.positions.map((position) => [position, capitalise(position)])}
        value={simulator.position}
        onChange={(position) => station.run(`simulate ${position}`)}
      />
      <p class="muted">{hint}</p>
    </Panel>
  );
}
