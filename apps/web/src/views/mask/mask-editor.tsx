import type { MatGeometry, Place } from "@sattel/pressure";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { LiveMap } from "../../map/live-map.tsx";
import { cellsBetween, isOff, squareAt, squaresOf, switchCells } from "./pattern.ts";

const MOVES: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Props {
  readonly mat: MatGeometry;
  readonly pattern: string;
  readonly mirrored: boolean;
  readonly onChange: (change: (pattern: string) => string) => void;
}

export function MaskEditor({ mat, pattern, mirrored, onChange }: Props): JSX.Element {
  const [cursor, setCursor] = useState<Place>({ col: 0, row: 0 });
  const stroke = useRef<{ off: boolean; last: Place } | null>(null);
  const within = (col: number, row: number): Place => ({
    col: Math.max(0, Math.min(mat.cols - 1, Math.floor(col))),
    row: Math.max(0, Math.min(mat.rows - 1, Math.floor(row))),
  });

  function draw(places: Place[], off: boolean): void {
    const twins = mirrored ? places.map(({ col, row }) => ({ col: mat.cols - 1 - col, row })) : [];
    onChange((current) => switchCells(current, mat, [...places, ...twins], off));
  }

  function follow(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
    const place = within(
      ((event.clientX - left) / width) * mat.cols,
      ((event.clientY - top) / height) * mat.rows,
    );
    if (event.type === "pointerdown" && event.button === 0) {
      event.currentTarget.setPointerCapture(event.pointerId);
      stroke.current = { off: !isOff(pattern, mat, place), last: place };
    }
    if (!stroke.current) return;
    draw(cellsBetween(stroke.current.last, place), stroke.current.off);
    stroke.current.last = place;
    setCursor(place);
  }

  function press(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const place = within(cursor.col + move[0], cursor.row + move[1]);
    if (event.shiftKey) draw([place], isOff(pattern, mat, cursor));
    setCursor(place);
  }

  const marks = (
    <>
      <path class="cells on" d={squaresOf(pattern, mat, "0")} />
      <path class="cells off" d={squaresOf(pattern, mat, "1")} />
      <path class="cursor" d={squareAt(cursor)} />
    </>
  );
  return (
    <LiveMap marks={marks}>
      <button
        type="button"
        class="mask-surface"
        aria-label="Sensors. Arrow keys move, Space switches one, Shift with an arrow paints."
        onPointerDown={follow}
        onPointerMove={follow}
        onLostPointerCapture={() => {
          stroke.current = null;
        }}
        onKeyDown={press}
        // A click that no pointer made comes from Space, Enter or a screen reader.
        onClick={({ detail }) => detail === 0 && draw([cursor], !isOff(pattern, mat, cursor))}
      />
      <p class="unseen" role="status">
        Row {cursor.row + 1}, column {cursor.col + 1}: {isOff(pattern, mat, cursor) ? "off" : "on"}
      </p>
    </LiveMap>
  );
}
