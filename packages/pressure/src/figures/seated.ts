import type { Place } from "../types.ts";
import { type Pair, type Scene, valley } from "./pairs.ts";
import type { Peak } from "./peaks.ts";

// Lengths here are multiples of the distance between the two peaks, and directions follow the line through
// them. So the tests hold at any pitch and in any orientation.

/** A value below this share of the weaker peak is background: an offset, noise or the weight of a cover. */
const MIN_CONTACT = 0.06;
/** The body's midline lies this close to the middle of the pair. */
const MAX_OFF_MIDDLE = 0.2;
/** The buttocks end this far behind the bones. A lying body goes on in both directions. */
const MAX_BEHIND = 1.3;
const MAX_SHARE_BEHIND = 0.04;
/** Most of a seated person's weight lies within this radius. The thighs carry the rest. */
const PELVIS_RADIUS = 2;
const MIN_PELVIS_SHARE = 0.55;
/** The standard deviation of the load along the body, over that across it. A lying body exceeds it. */
const MAX_ELONGATION = 2.2;
/** A rider with twice the load on one side still has this symmetry. */
const MIN_SYMMETRY = 0.6;
/** Two feet leave a strip of this half-width all but empty, and each is far longer than wide. */
const GAP_HALF_WIDTH = 0.15;
const MAX_GAP_SHARE = 0.02;
const MIN_FOOT_ELONGATION = 2.2;
/** Another peak is a separate contact if it has this share of the weaker bone's height, beyond a deep valley. */
const MIN_CONTACT_HEIGHT = 0.3;
const MAX_CONTACT_VALLEY = 0.55;
/** A tailbone, the pubic arch and a seat's edge may be separate contacts. Fingers and toes make more. */
const MAX_CONTACTS = 3;
/** Fingertips lie within this radius of the two balls of a palm. */
const FINGER_REACH = 4;
/** The balls of two feet lie at least this far ahead of the heels, and this far from the midline. */
const MIN_FOREFOOT = { along: 0.5, across: 0.3 };

/** A position relative to the middle of a pair. The peaks are at -0.5 and 0.5 across. */
interface Offset {
  readonly across: number;
  readonly along: number;
}

interface Contact extends Offset {
  readonly load: number;
}

/** Whether the pair lies to both sides of the load's midline, as sit bones do. */
export function straddlesLoad(pair: Pair, scene: Scene): boolean {
  // The square root makes the outline count for more than a lean to one side.
  const outline = contactsOf(pair, scene).map((contact) => ({ ...contact, load: Math.sqrt(contact.load) }));
  return Math.abs(meanOf(outline, ({ across }) => across)) <= MAX_OFF_MIDDLE;
}

/** How much the load resembles its mirror image about the line midway between the peaks, from 0 to 1. */
export function symmetryOf(pair: Pair, scene: Scene): number {
  const { left, right } = pair;
  const mirrored = ({ across, col, row }: Offset & Place): number =>
    scene.smooth(col - 2 * across * (right.col - left.col), row - 2 * across * (right.row - left.row));
  return meanOf(contactsOf(pair, scene), (at) => Math.min(1, mirrored(at) / scene.smooth(at.col, at.row)));
}

/** Whether the load around a pair has the shape of a seated person, and not of a lying one, feet or a hand. */
export function looksSeated(pair: Pair, scene: Scene): boolean {
  const contacts = contactsOf(pair, scene);
  const share = (isIn: (offset: Offset) => boolean): number => meanOf(contacts, (at) => Number(isIn(at)));
  const behind = Math.min(...[-1, 1].map((way) => share(({ along }) => way * along > MAX_BEHIND)));
  const length = deviationOf(contacts, ({ along }) => along);
  const isTwoFeet =
    share(({ across }) => Math.abs(across) < GAP_HALF_WIDTH) < MAX_GAP_SHARE &&
    length > MIN_FOOT_ELONGATION * deviationOf(contacts, ({ across }) => Math.abs(across));
  return (
    behind <= MAX_SHARE_BEHIND &&
    share(isOnPelvis) >= MIN_PELVIS_SHARE &&
    length <= MAX_ELONGATION * deviationOf(contacts, ({ across }) => across) &&
    symmetryOf(pair, scene) >= MIN_SYMMETRY &&
    !isTwoFeet &&
    !hasForefeetOrFingers(pair, scene)
  );
}

function hasForefeetOrFingers(pair: Pair, { peaks, smooth, aspect }: Scene): boolean {
  const isSeparate = (peak: Peak): boolean =>
    peak.height >= MIN_CONTACT_HEIGHT * pair.weaker &&
    [pair.left, pair.right].every(
      (bone) => valley(smooth, peak, bone) < MAX_CONTACT_VALLEY * Math.min(peak.height, bone.height),
    );
  const others = peaks
    .filter(isSeparate)
    .map((peak) => offsetOf(peak, pair, aspect))
    .filter(({ across, along }) => Math.hypot(across, along) <= FINGER_REACH);
  const hasForefoot = (way: number, side: number): boolean =>
    others
      .filter(isOnPelvis)
      .some(({ across, along }) => way * along > MIN_FOREFOOT.along && side * across > MIN_FOREFOOT.across);
  return others.length > MAX_CONTACTS || [-1, 1].some((way) => hasForefoot(way, -1) && hasForefoot(way, 1));
}

function isOnPelvis({ across, along }: Offset): boolean {
  return Math.hypot(across, along) <= PELVIS_RADIUS;
}

function contactsOf(pair: Pair, { grid, withoutSpikes, background, aspect }: Scene): (Contact & Place)[] {
  const contacts: (Contact & Place)[] = [];
  for (let row = 0; row < grid.rows; row++) {
    for (let col = 0; col < grid.cols; col++) {
      const load = withoutSpikes(col, row) - background - MIN_CONTACT * (pair.weaker - background);
      if (load <= 0) continue;
      const { across, along } = offsetOf({ col, row }, pair, aspect);
      contacts.push({ col, row, across, along, load });
    }
  }
  return contacts;
}

function offsetOf({ col, row }: Place, { left, right, width }: Pair, aspect: number): Offset {
  const [x, y] = [col - (left.col + right.col) / 2, (row - (left.row + right.row) / 2) * aspect];
  const [lineX, lineY] = [
    (right.col - left.col) / width ** 2,
    ((right.row - left.row) * aspect) / width ** 2,
  ];
  return { across: x * lineX + y * lineY, along: y * lineX - x * lineY };
}

function meanOf<Item extends Contact>(contacts: readonly Item[], valueAt: (contact: Item) => number): number {
  let [sum, load] = [0, 0];
  for (const contact of contacts) {
    sum += contact.load * valueAt(contact);
    load += contact.load;
  }
  return sum / load;
}

function deviationOf(contacts: readonly Contact[], valueAt: (contact: Contact) => number): number {
  const mean = meanOf(contacts, valueAt);
  return Math.sqrt(meanOf(contacts, (contact) => (valueAt(contact) - mean) ** 2));
}
