import type { ReadonlySignal } from "@preact/signals";
import type { ImageEvent } from "@sattel/app-api";
import { interpolateInferno } from "d3-scale-chromatic";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** Draws the newest image at each animation frame. The browser smooths it as it scales the canvas. */
export function HeatMap({ image }: { image: ReadonlySignal<ImageEvent | undefined> }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let top = 1;
    let frame = requestAnimationFrame(function draw() {
      frame = requestAnimationFrame(draw);
      const newest = image.peek();
      const context = canvas.current?.getContext("2d");
      if (!newest || !context) return;
      Object.assign(context.canvas, { width: newest.n_cols, height: newest.n_rows });
      top = newest.values.reduce((a, b) => Math.max(a, b), Math.max(1, top * 0.999));
      newest.values.forEach((value, cell) => {
        context.fillStyle = interpolateInferno(value / top);
        context.fillRect(cell % newest.n_cols, Math.floor(cell / newest.n_cols), 1, 1);
      });
    });
    return () => cancelAnimationFrame(frame);
  }, [image]);
  return <canvas ref={canvas} width={16} height={28} role="img" aria-label="Live pressure map" />;
}
