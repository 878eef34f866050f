import "uplot/dist/uPlot.min.css";
import "./chart.css";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";

export interface Line {
  readonly name: string;
  /** The CSS variable that holds its colour. */
  readonly colour: string;
  /** Dashed, and read on the right axis. */
  readonly secondary?: boolean;
  readonly x: readonly number[];
  readonly y: readonly (number | null)[];
}

interface Props {
  readonly label: string;
  readonly lines: readonly Line[];
  readonly xUnit: string;
  readonly xRange?: readonly [number, number];
  /** Where to draw a vertical line, such as the playback position. */
  readonly marker?: number | undefined;
}

function options(element: HTMLElement, { lines, xUnit, xRange }: Props): uPlot.Options {
  const style = getComputedStyle(element);
  const colour = (name: string): string => style.getPropertyValue(name);
  const axis: uPlot.Axis = {
    stroke: colour("--muted"),
    font: `11px ${style.fontFamily}`,
    grid: { stroke: colour("--line"), width: 1 },
    ticks: { show: false },
  };
  const rightAxis: uPlot.Axis = {
    ...axis,
    scale: "right",
    side: 1,
    size: 40,
    space: 26,
    grid: { show: false },
  };
  const hasRight = lines.some(({ secondary }) => secondary);
  return {
    width: element.clientWidth,
    height: element.clientHeight,
    padding: [8, hasRight ? 0 : 16, 0, null],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, ...(xRange && { range: [...xRange] }) } },
    axes: [
      { ...axis, size: 24, values: (_, ticks) => ticks.map((tick) => `${tick}${xUnit}`) },
      { ...axis, size: 50, space: 26 },
      ...(hasRight ? [rightAxis] : []),
    ],
    series: [
      {},
      ...lines.map((line) => ({
        stroke: colour(line.colour),
        width: 1.75,
        points: { show: false },
        ...(line.secondary && { scale: "right", dash: [6, 4] }),
      })),
    ],
  };
}

export function Chart(props: Props): JSX.Element {
  const { label, lines, xUnit, marker } = props;
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const layout = `${lines.map(({ colour }) => colour).join()} ${xUnit}`;

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return;
    const chart = new uPlot(options(element, props), undefined, element);
    plot.current = chart;
    const observer = new ResizeObserver(() => {
      if (element.clientHeight > 0)
        chart.setSize({ width: element.clientWidth, height: element.clientHeight });
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, [layout]);

  useLayoutEffect(() => {
    plot.current?.setData(uPlot.join(lines.map(({ x, y }) => [[...x], [...y]])));
  }, [lines, layout]);

  useLayoutEffect(() => {
    const ends = lines.flatMap(({ x }) => [x[0] ?? [], x.at(-1) ?? []].flat());
    const [first, last] = [Math.min(...ends), Math.max(...ends)];
    if (marker === undefined || last === first) return;
    plot.current?.over.style.setProperty("--marker", `${(100 * (marker - first)) / (last - first)}%`);
  }, [marker, lines]);

  return (
    <div class="chart">
      <div ref={holder} class={marker === undefined ? "plot" : "plot marked"} role="img" aria-label={label} />
      <ul class="chart-key">
        {lines.map(({ name, colour, secondary }) => (
          <li key={name} class={secondary ? "secondary" : undefined} style={{ "--colour": `var(${colour})` }}>
            {name}
          </li>
        ))}
      </ul>
    </div>
  );
}
