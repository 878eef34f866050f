import "./map.css";
import type { MatGeometry } from "@sattel/pressure";
import type { ComponentChildren, JSX, Ref } from "preact";
import { aspectOf } from "./geometry.ts";

export interface FrameProps {
  readonly label: string;
  readonly mat: MatGeometry;
  /** SVG drawn over the picture, in cells. */
  readonly marks?: ComponentChildren;
  /** HTML laid over the picture. */
  readonly children?: ComponentChildren;
}

/** A canvas in the mat's shape, as large as fits, with its sides named. */
export function MapFrame({
  label,
  mat,
  canvas,
  marks,
  children,
}: FrameProps & { canvas: Ref<HTMLCanvasElement> }): JSX.Element {
  return (
    <div class="map">
      <div class="map-frame" style={{ "--aspect": String(aspectOf(mat)) }}>
        <canvas ref={canvas} role="img" aria-label={label} />
        <svg viewBox={`-0.5 -0.5 ${mat.cols} ${mat.rows}`} preserveAspectRatio="none" aria-hidden="true">
          {marks}
        </svg>
        <span class="side nose">Nose</span>
        <span class="side left">Left</span>
        <span class="side right">Right</span>
        {children}
      </div>
    </div>
  );
}
