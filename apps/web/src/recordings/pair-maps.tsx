import "./recordings.css";
import type { Result } from "@sattel/app-api";
import type { ComponentChildren, JSX } from "preact";
import { highest, matOf, scaleTop } from "../map/geometry.ts";
import { Legend } from "../map/legend.tsx";
import { Trace } from "../map/marks.tsx";
import { StillMap } from "../map/still-map.tsx";
import { useContrast } from "../map/use-contrast.ts";
import { Simulated } from "../ui/simulated.tsx";
import type { Pair } from "./pair.ts";

/** The colour scale spans at least this share of the highest pressure, so that a small difference looks small. */
const MIN_DIFFERENCE_SCALE = 0.2;

function Figure(props: {
  title: string;
  simulated?: boolean | undefined;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <figure>
      <figcaption>
        {props.title} <Simulated when={props.simulated} />
      </figcaption>
      {props.children}
    </figure>
  );
}

function MeanMap({
  title,
  result,
  top,
}: {
  title: string;
  result: Result | null;
  top: number | undefined;
}): JSX.Element {
  const contrast = useContrast();
  if (!result) {
    return (
      <Figure title={title}>
        <p class="vacant">Not recorded</p>
      </Figure>
    );
  }
  const scale = { max: scaleTop(top ?? highest(result.mean_image)), contrast };
  return (
    <Figure title={title} simulated={result.simulated}>
      <StillMap
        label={`${title}: mean pressure map`}
        mat={matOf(result)}
        values={result.mean_image}
        scale={scale}
        marks={<Trace analysis={result} />}
      />
      <Legend scale={scale} unit={result.unit} />
    </Figure>
  );
}

function DifferenceMap({ pair: { before, after, comparison, obstacle } }: { pair: Pair }): JSX.Element {
  if (!comparison || !before || !after) {
    return (
      <Figure title="Difference">
        <p class="vacant">{obstacle ?? "Needs both recordings"}</p>
      </Figure>
    );
  }
  const { difference_image, margin_image, difference_max, scale_max } = comparison;
  const values = difference_image.map((value, cell) =>
    Math.abs(value) > (margin_image?.[cell] ?? 0) ? value : 0,
  );
  const scale = {
    max: scaleTop(Math.max(difference_max, MIN_DIFFERENCE_SCALE * scale_max)),
    diverging: true,
  };
  return (
    <Figure title="Difference" simulated={before.simulated || after.simulated}>
      <StillMap label="After minus before" mat={matOf(after)} values={values} scale={scale} />
      <Legend scale={scale} unit={after.unit} />
    </Figure>
  );
}

/** The two mean images on one scale, and their difference. */
export function PairMaps({ pair }: { pair: Pair }): JSX.Element {
  const top = pair.comparison?.scale_max;
  return (
    <>
      <div class="pair-maps">
        <MeanMap title="Before" result={pair.before} top={top} />
        <MeanMap title="After" result={pair.after} top={top} />
        <DifferenceMap pair={pair} />
      </div>
      {pair.comparison?.margin_image && (
        <small>A difference within the rides' own variation is left blank.</small>
      )}
      {pair.comparison?.notes.map(({ code, message }) => (
        <p key={code} class="caveat">
          {message}
        </p>
      ))}
    </>
  );
}
