import type { ImageValues, MatProfile } from "@sattel/protocol";
import { GIVE_LINES, type Objection } from "../learn-error.ts";
import type { Line } from "../match/lines.ts";
import { isBlindToLoss } from "../profile/describe.ts";
import type { Proposal } from "../proposal.ts";
import { type Decoded, precedesLoss, replay } from "../replay.ts";
import type { Stream } from "../streams.ts";
import { compare, objectionTo } from "./by-lines.ts";
import { examine } from "./by-looks.ts";

/** Small packets on a poor link spoil about four images in five. A profile that drops more does not fit. */
const MOST_DROPPED = 10;

/** The lines that other software gave, and those of them that the search never saw. */
export interface Answers {
  readonly expected: readonly ImageValues[];
  readonly heldBack: readonly Line[];
}

export interface Accepted {
  readonly decoded: Decoded;
  readonly evidence: readonly string[];
  readonly guesses: readonly string[];
}

export interface Rejected {
  readonly objection: Objection;
  /** How near it came, so that the refusal can name the most telling cause. */
  readonly merit: number;
}

/** Runs the real decoder over the whole stream, and decides alone whether a profile may be saved. */
export function judge(
  { profile, open }: Proposal,
  stream: Stream,
  answers: Answers | undefined,
): Accepted | Rejected {
  const decoded = replay(profile, stream);
  const verdict = answers ? byLines(decoded, answers) : byLooks(decoded, profile);
  // What the search could not decide also explains why it got held-back lines wrong.
  if (open[0] && (!("objection" in verdict) || verdict.merit > 1))
    return { objection: open[0], merit: Number.MAX_SAFE_INTEGER };
  if ("objection" in verdict) return verdict;
  if (decoded.dropped > MOST_DROPPED * decoded.images.length) {
    const why = `The best profile reads only ${decoded.images.length} images, and drops ${decoded.dropped}`;
    return { objection: { why, next: "capture again, close to the receiver" }, merit: 0 };
  }
  return verdict;
}

function byLines(decoded: Decoded, { expected, heldBack }: Answers): Accepted | Rejected {
  const comparison = compare(decoded.images, expected, heldBack);
  const { reproduced, damaged } = comparison;
  const objection = objectionTo(comparison);
  if (objection) return { objection, merit: reproduced };
  const evidence = [
    `The decoder reproduces ${reproduced} different expected images exactly and in order. The search had not seen ${comparison.heldBack} of them.`,
  ];
  const guesses =
    damaged > 0
      ? [
          `Lost packets spoiled ${damaged} of the images, and this format gives the decoder no way to notice in time.`,
        ]
      : [];
  return { decoded, evidence, guesses };
}

function byLooks(decoded: Decoded, profile: MatProfile): Accepted | Rejected {
  const sound = decoded.images
    .filter((image) => !(isBlindToLoss(profile) && precedesLoss(image)))
    .map(({ values }) => values);
  if (sound.length === 0)
    return { objection: { why: "No image comes out whole", next: GIVE_LINES }, merit: 0 };
  const result = examine(sound, profile.grid);
  if ("why" in result) return { objection: result, merit: 1 };
  const [rows, cols, time] = Object.values(result).map((value) => value.toFixed(2));
  return {
    decoded,
    evidence: [`Neighbours correlate by ${rows} along rows and ${cols} along columns, images by ${time}.`],
    guesses: [],
  };
}
