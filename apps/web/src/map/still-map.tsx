import type { Values } from "@sattel/pressure";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type FrameProps, MapFrame } from "./map-frame.tsx";
import { paint, type Scale } from "./paint.ts";

export function StillMap({
  values,
  scale,
  ...frame
}: FrameProps & { values: Values | undefined; scale: Scale }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(
    () => paint(canvas.current, values, frame.mat, scale),
    [values, frame.mat.cols, frame.mat.rows, scale.max, scale.contrast, scale.diverging],
  );
  return <MapFrame canvas={canvas} {...frame} />;
}
