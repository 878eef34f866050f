import { type FrameField, type Grid, type MatProfile, parseProfile } from "@sattel/protocol";
import { LearnError } from "./learn-error.ts";
import { FLIPS_GUESS, SWAP_GUESS } from "./profile/describe.ts";
import { median, sum } from "./statistics.ts";

/** How far from the middle a press must be, on a scale where 1 is the mat's edge. */
const OFF_CENTRE = 0.15;
/** How widely a press may scatter, in the same unit. */
const MAX_SCATTER = 0.5;
/** A press must raise some sensor by this many counts, and by this multiple of the median change. */
const MIN_RISE = 5;
const MIN_RISE_OVER_MEDIAN = 4;
/** The nose press must be this many times further off centre along one axis than along the other. */
const MIN_AXIS_RATIO = 1.5;

/** How much each sensor's value rose during each press, laid out as the profile decodes an image. */
export interface Presses {
  readonly nose: ArrayLike<number>;
  readonly left: ArrayLike<number>;
}

/** A position on the mat. `x` runs from -1 to 1 across the columns, and `y` across the rows. */
interface Point {
  readonly x: number;
  readonly y: number;
}

/** Turns the profile's images so that the nose is at row 0 and the left at column 0. Throws a `LearnError`. */
export function orient(profile: MatProfile, presses: Presses): MatProfile {
  const nose = centreOf(presses.nose, profile.grid, "nose");
  const left = centreOf(presses.left, profile.grid, "left side");
  const sideways = Math.abs(nose.x) > Math.abs(nose.y);
  const [along, across] = sideways ? (["x", "y"] as const) : (["y", "x"] as const);
  if (Math.abs(nose[along]) < Math.max(OFF_CENTRE, MIN_AXIS_RATIO * Math.abs(nose[across]))) {
    throw new LearnError(
      "The first press was not at the middle of one end",
      "press the very tip of the nose",
    );
  }
  const side = Math.sign(left[across]);
  if (Math.min(side * left[across], side * (left[across] - nose[across])) < OFF_CENTRE) {
    throw new LearnError(
      "The second press was not to one side",
      "press the left edge where the saddle is widest",
    );
  }
  const turned = sideways ? transposed(profile) : profile;
  const { flipCols, flipRows } = turned.orientation;
  const orientation = {
    ...turned.orientation,
    flipCols: flipCols !== side > 0,
    flipRows: flipRows !== nose[along] > 0,
  };
  const notes = profile.notes?.filter((note) => note !== FLIPS_GUESS && note !== SWAP_GUESS);
  return parseProfile({ ...turned, orientation, ...(notes && { notes }) });
}

function centreOf(rises: ArrayLike<number>, { cols, rows }: Grid, where: string): Point {
  const values = Array.from(rises);
  if (values.length !== cols * rows) {
    const why = `The press on the ${where} has ${values.length} values, not ${cols * rows}`;
    throw new LearnError(why, "decode it with the same profile");
  }
  const peak = values.reduce((a, b) => Math.max(a, b), 0);
  const cells = values
    .map((weight, i) => ({
      weight,
      x: (2 * (i % cols) + 1) / cols - 1,
      y: (2 * Math.floor(i / cols) + 1) / rows - 1,
    }))
    .filter(({ weight }) => weight >= peak / 2);
  const mean = (of: (cell: Point) => number) =>
    sum(cells.map((cell) => cell.weight * of(cell))) / sum(cells.map(({ weight }) => weight));
  const centre = { x: mean(({ x }) => x), y: mean(({ y }) => y) };
  const scatter = Math.sqrt(mean(({ x, y }) => (x - centre.x) ** 2 + (y - centre.y) ** 2));
  if (
    !(
      peak >= Math.max(MIN_RISE, MIN_RISE_OVER_MEDIAN * median(values.map(Math.abs))) &&
      scatter <= MAX_SCATTER
    )
  ) {
    throw new LearnError(
      `No clear press on the ${where} was seen`,
      "press one spot firmly, with nobody on the mat",
    );
  }
  return centre;
}

/** A profile that decodes the same bytes with rows and columns swapped. */
function transposed(profile: MatProfile): MatProfile {
  const { grid, orientation, framing } = profile;
  const swap = (field: FrameField): FrameField =>
    field.type === "grid" ? { ...field, first: field.first === "cols" ? "rows" : "cols" } : field;
  return {
    ...profile,
    grid: { cols: grid.rows, rows: grid.cols },
    framing: { ...framing, header: framing.header.map(swap), trailer: framing.trailer.map(swap) },
    orientation: {
      transpose: !orientation.transpose,
      flipCols: orientation.flipRows,
      flipRows: orientation.flipCols,
      serpentine: orientation.serpentine,
    },
  };
}
