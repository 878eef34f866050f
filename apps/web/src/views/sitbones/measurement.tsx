import type { SitBonesPhase } from "@sattel/app-api";
import { RotateCcw, Save } from "lucide-preact";
import type { JSX } from "preact";
import { formatNumber } from "../../format.ts";
import { usePageState } from "../../state/page-state.ts";
import { Balance } from "../../ui/balance.tsx";
import { Button } from "../../ui/button.tsx";
import { Panel } from "../../ui/panel.tsx";
import { Simulated } from "../../ui/simulated.tsx";
import type { SitBonesMode } from "./use-sitbones.ts";

const PHASES: Record<SitBonesPhase, string> = {
  empty: "Nobody is sitting on the mat.",
  measuring: "Measuring. Keep still…",
  unclear: "There are no two clear peaks. Sit more upright, and keep still.",
  measured: "Measured, from centre to centre.",
};

export function Measurement({
  mode: { phase, reason, result, restart },
}: {
  mode: SitBonesMode;
}): JSX.Element {
  const { station, messages } = usePageState();
  const selected = station.selected.value;
  const cm = result?.sitzknochenabstand ?? null;
  const mm = cm === null ? null : Math.round(cm * 10);
  const spread = result?.sit_bone_spread_mm ?? null;
  const inCells = result !== null && mm === null;

  async function keep(): Promise<void> {
    if (!selected) return;
    const { fitting, rider } = selected;
    // A fitting has no field that marks simulated data, so its notes say it.
    const mark = "The sit-bone distance was simulated.";
    const others = fitting.notes.replace(mark, "").trim();
    const notes = result?.simulated ? `${mark}\n${others}`.trim() : others;
    const changes = JSON.stringify({ sit_bone_distance_mm: mm, notes });
    if (await station.run(`fitting edit ${fitting.id} ${changes}`))
      messages.tell(`Saved ${mm} mm for ${rider.name}.`);
  }

  return (
    <Panel title="Distance" tools={<Simulated when={result?.simulated} />}>
      <p class="distance">
        {inCells ? formatNumber(result.distance_cells, 1) : formatNumber(mm, 0)}{" "}
        <small>{inCells ? "cells" : "mm"}</small>
      </p>
      <p role="status">{station.streaming.value ? (reason ?? PHASES[phase]) : "Waiting for the mat."}</p>
      {spread !== null && <p class="muted">It varied by {formatNumber(spread, 1)} mm during this sitting.</p>}
      {result?.msg && <p class="caveat">{result.msg}</p>}
      <Balance first="Left" second="Right" share={result?.gewicht1} />
      <div class="row">
        <Button icon={Save} kind="primary" disabled={mm === null || !selected} onClick={keep}>
          Save to the fitting
        </Button>
        <Button icon={RotateCcw} onClick={restart}>
          Measure again
        </Button>
      </div>
      {!selected && (
        <p class="muted">
          To save the distance, first <a href="#riders">choose a rider</a>.
        </p>
      )}
    </Panel>
  );
}
