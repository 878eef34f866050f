import { analyze, compare } from "@sattel/pressure";
import { createRider } from "@sattel/transport-sim";
import { dice } from "./riders.ts";

export const SADDLE = { cols: 16, rows: 28, pitchMm: 10 };
const RATE_HZ = 20;

/** A standard normal value that keeps the share `memory` of the one before. */
function wandering(normal, memory) {
  let value = normal();
  return () => {
    value = memory * value + Math.sqrt(1 - memory ** 2) * normal();
    return value;
  };
}

/**
 * A simulated ride. With `unsteady` at 1, load, lean, sway, posture and cadence change with every stroke, each
 * stroke resembles the one before, and all five also drift over some 20 strokes.
 */
export function ride(seed, { seconds = 20, unsteady = 0, load = 1, ...position } = {}) {
  const { normal, between } = dice(seed);
  const varying = (mean, perStroke, drift) => {
    const [quick, slow] = [wandering(normal, 0.4), wandering(normal, 0.95)];
    return () => mean + unsteady * (perStroke * quick() + drift * slow());
  };
  const next = {
    gain: varying(1, 0.015, 0.008),
    lean: varying(0, 0.01, 0.008),
    sway: varying(0.16, 0.01, 0.005),
    slide: varying(0, 0.015, 0.015),
    rpm: varying(88, 1.5, 1.5),
  };
  const rider = createRider({ seed, cadenceRpm: 0, load, ...position });
  const images = [];
  let [turns, stroke] = [between(0, 1), undefined];
  for (let count = 0; count < seconds * RATE_HZ; count++) {
    if (!stroke || turns >= 1)
      stroke = Object.fromEntries(Object.entries(next).map(([key, draw]) => [key, draw()]));
    turns = (turns % 1) + stroke.rpm / 60 / RATE_HZ;
    const { gain, slide } = stroke;
    const lean = stroke.lean + stroke.sway * Math.sin(2 * Math.PI * turns);
    const values = rider.image(count / RATE_HZ).map((value, cell) => {
      const [side, front] = [cell % SADDLE.cols < SADDLE.cols / 2 ? -1 : 1, 1 - cell / (SADDLE.cols * 21)];
      return Math.round(value * gain * (1 + lean * side) * (1 + 3 * slide * front));
    });
    images.push({ values, t: (1000 * count) / RATE_HZ });
  }
  return analyze(images, SADDLE);
}

/** The shares that stand out: of all figures in one position, and of the peaks after a rise of 10 %. */
export function verdicts(pairs, options) {
  const [same, cells, raised] = [[], [], []];
  for (let pair = 0; pair < pairs; pair++) {
    const before = ride(3 * pair + 1, options);
    const { changes, difference_image, margin_image } = compare(before, ride(3 * pair + 2, options));
    same.push(...changes.filter(({ interval }) => interval).map(({ stands_out }) => stands_out));
    before.mean_image.forEach((mean, cell) => {
      if (mean > 0) cells.push(Math.abs(difference_image[cell]) > margin_image[cell]);
    });
    const higher = compare(before, ride(3 * pair + 3, { ...options, load: 1.1 }));
    raised.push(higher.changes.find(({ key }) => key === "peak").stands_out);
  }
  const share = (marks) => marks.filter(Boolean).length / marks.length;
  return { figures: share(same), cells: share(cells), raisedPeaks: share(raised) };
}
