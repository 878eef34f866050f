import { LearnError, learnProfile } from "@sattel/capture";
import { bedImages, MANNERS, riderImages } from "./loads.ts";
import { randomMat, sessionOf } from "./random-mats.ts";
import { captureOf, decode, randomOf } from "./support.ts";
import { transmit } from "./wire.ts";

const IMAGES = 48;
const LATER_IMAGES = 24;
/** Of 100 captures. The lossy ones lose 2 % of their packets. */
const KINDS = { moving: 50, lossy: 25, still: 12, "mostly empty": 11, "one spot": 2 };

/** One random format, a capture of it that starts in mid-image, and the run of lines that its agent printed meanwhile. */
export function randomTrial(seed) {
  const random = randomOf(seed);
  const mat = randomMat(random);
  const kind = random.pick(...Object.entries(KINDS).flatMap(([name, count]) => Array(count).fill(name)));
  // A rider leaves the edges idle, and no learner can find the wiring of what is never pressed.
  const model =
    mat.wiring === "in order" && mat.grid.rows > 9 ? random.pick(riderImages, bedImages) : bedImages;
  const loads = (MANNERS[kind] ?? MANNERS.moving)(model(mat.grid, IMAGES, random), mat.grid, random);
  const { frames, lines } = sessionOf(mat, loads);
  const packets = joinedLate(transmit(mat, frames, random), IMAGES, random).filter(
    () => kind !== "lossy" || !random.chance(0.02),
  );
  const first = random.int(2, 8);
  return { mat, kind, random, capture: captureOf(packets), expected: lines.slice(first, first + 36) };
}

/** `learned`, `refused`, `wrong`, or `incomplete` if the profile gives right images of a later capture, but too few. */
export function outcomeOf({ mat, capture, expected, random }, given) {
  const { profile, refusal } = attempt(capture, given === "expected" ? { expected } : { grid: mat.grid });
  if (!profile) return { outcome: "refused", detail: refusal };
  // The later load is heavier and presses every cell.
  const loads = bedImages(mat.grid, LATER_IMAGES, random).map((load) => load.map((value) => 1.5 * value));
  const later = sessionOf(mat, loads);
  const decoded = decode(profile, joinedLate(transmit(mat, later.frames, random), LATER_IMAGES, random)).map(
    String,
  );
  const views = given === "expected" ? [later.lines] : turnsOf(later.unscaled, mat.grid);
  const right = views.some((images) => decoded.every((image) => images.map(String).includes(image)));
  const outcome = right ? (decoded.length >= LATER_IMAGES - 4 ? "learned" : "incomplete") : "wrong";
  return { outcome, detail: JSON.stringify({ ...profile, device: undefined, notes: undefined }) };
}

function attempt(capture, options) {
  try {
    return learnProfile(capture, { ...options, builtIn: false });
  } catch (error) {
    if (error instanceof LearnError) return { refusal: error.message };
    throw error;
  }
}

function joinedLate(packets, images, random) {
  return packets.slice(random.int(0, packets.length / images));
}

/** The images flipped in each way, and also turned if the grid is square. */
function turnsOf(images, { cols, rows }) {
  return [0, 1, 2, 3, ...(cols === rows ? [4, 5, 6, 7] : [])].map((turn) => {
    const source = (cell) => {
      const [col, row] = [cell % cols, Math.floor(cell / cols)];
      const [x, y] = [turn & 1 ? cols - 1 - col : col, turn & 2 ? rows - 1 - row : row];
      return turn & 4 ? x * cols + y : y * cols + x;
    };
    return images.map((image) => image.map((_, cell) => image[source(cell)]));
  });
}
