import type { Channel, Result } from "@sattel/app-api";
import { imageFigures } from "@sattel/pressure";
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { highest, matOf, scaleTop } from "../../map/geometry.ts";
import { Legend } from "../../map/legend.tsx";
import { dotAt, Trace } from "../../map/marks.tsx";
import { MovingMap } from "../../map/moving-map.tsx";
import { useContrast } from "../../map/use-contrast.ts";
import { Panel } from "../../ui/panel.tsx";
import { Simulated } from "../../ui/simulated.tsx";
import { useAnimationFrame } from "../../ui/timing.ts";
import { Details } from "./details.tsx";
import { Player } from "./player.ts";
import { Timeline } from "./timeline.tsx";

export function Playback({ channel, result }: { channel: Channel; result: Result }): JSX.Element {
  const player = useMemo(() => new Player(channel, result), [channel, result]);
  useAnimationFrame((now) => player.tick(now));
  const mat = matOf(result);
  const scale = { max: scaleTop(highest(result.peak_image)), contrast: useContrast() };
  const dot = useRef<SVGPathElement>(null);
  const problem = player.pages.problem.value;

  function drawDot(): void {
    const figures = player.frame && imageFigures(player.frame.values, mat);
    dot.current?.setAttribute("d", dotAt(figures?.cop_col, figures?.cop_row));
  }

  return (
    <div class="view playback">
      <Panel title="Recorded pressure" class="playback-map" tools={<Simulated when={result.simulated} />}>
        <MovingMap
          label="Recorded pressure map"
          mat={mat}
          newest={() => player.frame?.values}
          scale={scale}
          onPaint={drawDot}
          marks={
            <>
              <Trace analysis={result} />
              <path ref={dot} class="dot" />
            </>
          }
        >
          {problem && <p class="map-note">{problem}</p>}
        </MovingMap>
        <Legend scale={scale} unit={result.unit} />
      </Panel>
      <Timeline player={player} result={result} />
      <Details channel={channel} result={result} />
    </div>
  );
}
