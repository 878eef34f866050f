import type { ImageValues, MatProfile } from "@sattel/protocol";
import { type Decoded, decodeStream, precedesLoss } from "../decode-stream.ts";
import { GIVE_LINES, type Objection, SIGNED_SAMPLES } from "../learn-error.ts";
import type { ExpectedImage } from "../match/lines.ts";
import { isBlindToLoss } from "../profile/describe.ts";
import type { Proposal } from "../proposal.ts";
import type { Stream } from "../streams.ts";
import { compare, objectionTo } from "./by-lines.ts";
import { examine } from "./by-looks.ts";

/**
 * Dropped images allowed per decoded one. Small packets on a poor link spoil about four images in five, so a
 * profile that drops more than this does not fit.
 */
const MAX_DROPPED = 10;

/** The images that other software decoded, and those of them that were hidden from the search. */
export interface Answers {
  readonly expected: readonly ImageValues[];
  readonly heldBack: readonly ExpectedImage[];
}

export interface Accepted {
  readonly decoded: Decoded;
  readonly evidence: readonly string[];
  readonly guesses: readonly string[];
}

export interface Rejected {
  readonly objection: Objection;
  /** How close the proposal came to passing. The error message reports the objection to the closest one. */
  readonly merit: number;
}

/**
 * Runs the real decoder over the whole stream. This is the only place that decides whether a profile is
 * accepted.
 */
export function judge(
  { profile, open }: Proposal,
  stream: Stream,
  answers: Answers | undefined,
): Accepted | Rejected {
  const decoded = decodeStream(profile, stream);
  const verdict = answers ? byLines(decoded, answers) : byLooks(decoded, profile);
  // An undecided choice is reported first, because it also explains why hidden images were decoded wrongly.
  if (open[0] && (!("objection" in verdict) || verdict.merit > 1))
    return { objection: open[0], merit: Number.MAX_SAFE_INTEGER };
  // The decoder turns negative samples into 0, so such a mat would be taken for an unloaded one.
  if (open.includes(SIGNED_SAMPLES)) return { objection: SIGNED_SAMPLES, merit: 2 };
  if ("objection" in verdict) return verdict;
  if (decoded.dropped > MAX_DROPPED * decoded.images.length) {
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
    return { objection: { why: "No complete image can be decoded", next: GIVE_LINES }, merit: 0 };
  const result = examine(sound, profile.grid);
  if ("why" in result) return { objection: result, merit: 1 };
  const [rows, cols, time] = Object.values(result).map((value) => value.toFixed(2));
  return {
    decoded,
    evidence: [`Neighbours correlate by ${rows} along rows and ${cols} along columns, images by ${time}.`],
    guesses: [],
  };
}
