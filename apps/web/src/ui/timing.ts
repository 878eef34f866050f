import { useEffect, useRef, useState } from "preact/hooks";

function useLatest<T>(value: T): { current: T } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

/** Calls `draw` at each animation frame, without rendering the component. */
export function useAnimationFrame(draw: (now: number) => void): void {
  const latest = useLatest(draw);
  useEffect(() => {
    let frame = requestAnimationFrame(function next(now) {
      frame = requestAnimationFrame(next);
      latest.current(now);
    });
    return () => cancelAnimationFrame(frame);
  }, [latest]);
}

/** The value of `read`, taken anew every `periodMs`. */
export function usePolled<T>(read: () => T, periodMs: number): T {
  const latest = useLatest(read);
  const [value, setValue] = useState(read);
  useEffect(() => {
    const timer = setInterval(() => setValue(latest.current()), periodMs);
    return () => clearInterval(timer);
  }, [latest, periodMs]);
  return value;
}
