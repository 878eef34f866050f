import { useComputed } from "@preact/signals";
import { analyze, type ImageFigures } from "@sattel/pressure";
import type { JSX } from "preact";
import { matCadenceLabel } from "../../sensors/quantities.ts";
import type { Sample } from "../../state/live-feed.ts";
import { usePageState } from "../../state/page-state.ts";
import { Balance } from "../../ui/balance.tsx";
import { Panel } from "../../ui/panel.tsx";
import { type Reading, Readouts } from "../../ui/readout.tsx";
import { usePolled } from "../../ui/timing.ts";

/** A few crank turns: long enough for the sway to cancel, short enough to follow a change. */
const SMOOTHING_S = 2;
const CADENCE_S = 8;

function meanOf(samples: readonly Sample[], pick: (figures: ImageFigures) => number | null): number | null {
  const known = samples.flatMap(({ figures }) => pick(figures) ?? []);
  return known.length === 0 ? null : known.reduce((a, b) => a + b) / known.length;
}

function useCadence(): number | null {
  const { station, live } = usePageState();
  return usePolled(() => {
    const mat = station.mat.peek();
    const samples = live.recent(CADENCE_S);
    const start = samples[0]?.t;
    if (!mat || start === undefined) return null;
    return analyze(
      samples.map(({ t, values }) => ({ t: t - start, values })),
      mat,
    ).cadence_rpm;
  }, 1000);
}

export function LiveFigures(): JSX.Element {
  const { station, live, sensors } = usePageState();
  const samples = usePolled(() => live.recent(SMOOTHING_S), 250);
  const mean = (pick: (figures: ImageFigures) => number | null): number | null => meanOf(samples, pick);
  const { unit = "", pitchMm } = station.mat.value ?? {};
  const cadence = useCadence();
  const cadenceLabel = useComputed(() => matCadenceLabel(sensors.quantities.value));
  const readings: Reading[] = [
    { label: "Peak", value: mean((image) => image.peak), unit },
    { label: "Mean", value: mean((image) => image.mean), unit },
    pitchMm === undefined
      ? { label: "Loaded area", value: mean((image) => image.loaded_cells), unit: "cells", decimals: 0 }
      : { label: "Loaded area", value: mean((image) => image.area_cm2), unit: "cm²", decimals: 0 },
    { label: cadenceLabel.value, value: samples.length > 0 ? cadence : null, unit: "rpm", decimals: 0 },
  ];
  return (
    <Panel title="Figures" class="live-figures" tools={<small>Mean of the last {SMOOTHING_S} s</small>}>
      <Readouts readings={readings} />
      <Balance first="Left" second="Right" share={mean((image) => image.left_pct)} />
      <Balance first="Front" second="Rear" share={mean((image) => image.front_pct)} />
    </Panel>
  );
}
