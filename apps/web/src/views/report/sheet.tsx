import type { Result, SaddleStatus } from "@sattel/app-api";
import type { JSX } from "preact";
import { formatDate, formatLength, formatMoment } from "../../format.ts";
import { Caveats } from "../../recordings/caveats.tsx";
import { ChangeTable, changesOf } from "../../recordings/change-table.tsx";
import { FittingFacts } from "../../recordings/fitting-facts.tsx";
import type { Pair } from "../../recordings/pair.ts";
import { PairChart } from "../../recordings/pair-chart.tsx";
import { PairMaps } from "../../recordings/pair-maps.tsx";
import { sensorChanges } from "../../sensors/figures.ts";

/** Figures that mean little to a client are left out, so that the maps can be larger. */
const LEFT_OUT = /^(cop_(col|row)|zones\..*\.(sum|force_n|area_cm2|loaded_cells))$/;

/** More rows than this would push the maps off the page. */
const SENSOR_ROWS = 12;

function Origin({ result }: { result: Result | null }): JSX.Element {
  if (!result) return <div />;
  return (
    <div>
      <p class="clip">{[result.label, formatMoment(result.recorded_at)].filter(Boolean).join(" · ")}</p>
      <p class="clip">
        {formatLength(result)}
        {result.mask !== "nomask" && ` · mask ${result.mask}`}
      </p>
      <Caveats result={result} />
    </div>
  );
}

export function Sheet({ pair, selected }: { pair: Pair; selected: SaddleStatus["selected"] }): JSX.Element {
  const { before, after } = pair;
  const newest = after ?? before;
  const simulated = before?.simulated || after?.simulated;
  const changes = [
    ...changesOf(pair).filter(({ key }) => !LEFT_OUT.test(key)),
    ...sensorChanges(before, after, !simulated).slice(0, SENSOR_ROWS),
  ];
  const half = Math.ceil(changes.length / 2);
  return (
    <article class="sheet">
      <header>
        <div>
          <p class="kicker">Saddle pressure report</p>
          <h2 class="clip">{selected?.rider.name ?? "No rider chosen"}</h2>
        </div>
        <p>{newest && formatDate(newest.recorded_at)}</p>
      </header>
      {simulated && <p class="warning">Simulated data: this is not a measurement of a person.</p>}
      {selected && <FittingFacts fitting={selected.fitting} />}
      <PairMaps pair={pair} />
      <div class="origins">
        <Origin result={before} />
        <Origin result={after} />
        <p>After minus before, of the mean pressure. White line: the centre of pressure.</p>
      </div>
      <div class="columns">
        <ChangeTable changes={changes.slice(0, half)} />
        <ChangeTable changes={changes.slice(half)} />
      </div>
      <div class="columns closing">
        <section>
          <h3>Load on the left over time, %</h3>
          <PairChart pair={pair} measure="left_pct" span="time" />
        </section>
        <section>
          <h3>Notes</h3>
          <p class="notes">{selected?.fitting.notes}</p>
        </section>
      </div>
      <footer>
        <span>
          {newest?.unit === "counts" && "Pressure is in the mat's own counts, without calibration."}
        </span>
        <span>Made with Sattel</span>
      </footer>
    </article>
  );
}
