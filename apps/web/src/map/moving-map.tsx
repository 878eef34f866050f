import type { Values } from "@sattel/pressure";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useAnimationFrame } from "../ui/timing.ts";
import { type FrameProps, MapFrame } from "./map-frame.tsx";
import { paint, type Scale } from "./paint.ts";

interface Props extends FrameProps {
  readonly newest: () => Values | undefined;
  readonly scale: Scale;
  readonly onPaint?: () => void;
}

/** Draws the newest image at each animation frame, so there is never a backlog. */
export function MovingMap({ newest, scale, onPaint, ...frame }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useRef<Values | undefined>(undefined);
  useAnimationFrame(() => {
    const values = newest();
    if (values === painted.current) return;
    painted.current = values;
    paint(canvas.current, values, frame.mat, scale);
    onPaint?.();
  });
  return <MapFrame canvas={canvas} {...frame} />;
}
