import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { usePageState } from "../state/page-state.ts";
import { usePolled } from "../ui/timing.ts";
import { highest, PLACEHOLDER_MAT, pathThrough, scaleTop } from "./geometry.ts";
import { Legend } from "./legend.tsx";
import { dotAt } from "./marks.tsx";
import { MovingMap } from "./moving-map.tsx";
import { useContrast } from "./use-contrast.ts";

const TRACE_S = 2;
/** The scale follows the peak of several crank turns, so that it does not change with every stroke. */
const SCALE_S = 5;

export function LiveMap({
  marks,
  children,
}: {
  marks?: ComponentChildren;
  children?: ComponentChildren;
}): JSX.Element {
  const { station, live } = usePageState();
  const mat = station.mat.value ?? PLACEHOLDER_MAT;
  const contrast = useContrast();
  const top = usePolled(
    () => scaleTop(highest(live.recent(SCALE_S).map(({ figures }) => figures.peak))),
    250,
  );
  const trace = useRef<SVGPathElement>(null);
  const dot = useRef<SVGPathElement>(null);

  function drawTrace(): void {
    const recent = live.recent(TRACE_S).map(({ figures }) => figures);
    const cols = recent.map(({ cop_col }) => cop_col);
    const rows = recent.map(({ cop_row }) => cop_row);
    trace.current?.setAttribute("d", pathThrough(cols, rows));
    dot.current?.setAttribute("d", dotAt(cols.at(-1), rows.at(-1)));
  }

  return (
    <>
      <MovingMap
        label="Live pressure map"
        mat={mat}
        newest={() => live.newest?.values}
        scale={{ max: top / (mat.scale ?? 1), contrast }}
        onPaint={drawTrace}
        marks={
          marks ?? (
            <>
              <path ref={trace} class="trace" />
              <path ref={dot} class="dot" />
            </>
          )
        }
      >
        {children}
      </MovingMap>
      <Legend scale={{ max: top, contrast }} unit={mat.unit ?? "counts"} />
    </>
  );
}
