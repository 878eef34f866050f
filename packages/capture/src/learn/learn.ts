import { type Grid, type ImageValues, type MatProfile, ProfileError, parseProfile } from "@sattel/protocol";
import type { Attribute, Capture } from "../capture.ts";
import { builtInProposals } from "./built-in.ts";
import { searchByLooks } from "./guess/search.ts";
import { type Accepted, type Answers, judge, type Rejected } from "./judge/judge.ts";
import { type KnownLink, knownDeviceFields, withoutRequests } from "./known-link.ts";
import { CAPTURE_LOADED, LearnError } from "./learn-error.ts";
import { distinctLines, type Line, likelyGrids } from "./match/lines.ts";
import { searchByLines } from "./match/search.ts";
import { describeFormat, isBlindToLoss } from "./profile/describe.ts";
import { deviceOf } from "./profile/device.ts";
import type { Proposal } from "./proposal.ts";
import { cheapest } from "./statistics.ts";
import { busiestStreams, excerptsOf, type Stream } from "./streams.ts";
import { survey, variableLength } from "./survey.ts";

/** Bounds on the work for one capture. The busiest characteristic and its most varied part nearly always decide. */
const STREAMS_TRIED = 4;
const EXCERPTS_TRIED = 4;
const PROPOSALS_JUDGED = 12;
const MAX_SENSORS = 65_536;
/** One distinct line in so many is kept from the search. */
const HELD_BACK = 4;

export interface LearnOptions extends KnownLink {
  /** A run of the images in the capture, as other software gave them. Some may be lost from the capture. */
  readonly expected?: readonly ImageValues[] | undefined;
  readonly grid?: Grid | undefined;
  /** Whether to try the built-in profiles first. True by default. */
  readonly builtIn?: boolean | undefined;
}

export interface Learned {
  readonly profile: MatProfile;
  /** `proven` if the decoder gives the expected images, also those that the search never saw. */
  readonly standing: "proven" | "likely";
  /** The name of the built-in profile that fits, if one does. */
  readonly builtIn?: string | undefined;
  readonly gridIsGuess: boolean;
  /** Sentences for the user: what was seen, and what stays unsure. */
  readonly evidence: string[];
  readonly guesses: string[];
  /** How many images the profile decodes from the capture, and how many it leaves out. */
  readonly images: number;
  readonly dropped: number;
  readonly meanImage: Float64Array;
  /** Where the images came from. */
  readonly source: Attribute;
}

/** Works out how a mat sends its images. Throws a `LearnError` rather than give a profile that it doubts. */
export function learnProfile(capture: Capture, options: LearnOptions = {}): Learned {
  const { expected, grid } = options;
  const lines = checkedLines(options);
  const isHeldBack = (_: Line, i: number): boolean => i % HELD_BACK === 1;
  const shown = lines?.filter((line, i) => !isHeldBack(line, i));
  const answers: Answers | undefined = expected && lines && { expected, heldBack: lines.filter(isHeldBack) };
  const streams = busiestStreams(capture).slice(0, STREAMS_TRIED);
  if (!streams[0]) throw new LearnError("The capture holds no notification", CAPTURE_LOADED);

  const rejections: Rejected[] = [];
  let framedAs: string | undefined;
  for (const stream of streams) {
    let judged = 0;
    for (const proposal of proposalsFor(stream, shown, options)) {
      const verdict = judge(proposal, stream, answers);
      if (!("objection" in verdict))
        return report(
          withoutRequests(capture, options),
          options,
          stream,
          proposal,
          verdict,
          answers ? "proven" : "likely",
        );
      if (proposal.builtIn) framedAs ??= proposal.builtIn;
      rejections.push(verdict);
      if (++judged === PROPOSALS_JUDGED) break;
    }
  }
  const cells = lines?.[0]?.values.length ?? (grid && grid.cols * grid.rows);
  const nearest = cheapest(
    rejections.filter(({ merit }) => merit > 0),
    ({ merit }) => -merit,
  );
  const excerpt = excerptsOf(streams[0])[0] as Stream;
  const varying = framedAs || (nearest?.merit ?? 0) > 1 ? undefined : variableLength(excerpt);
  const { why, next } = varying ?? nearest?.objection ?? survey(excerpt, cells, lines !== undefined);
  throw new LearnError(
    why,
    framedAs
      ? `${next}. The frames are those of the built-in profile ${framedAs}, which needs no learning if it is that mat`
      : next,
  );
}

function* proposalsFor(
  stream: Stream,
  lines: readonly Line[] | undefined,
  { grid, builtIn = true }: LearnOptions,
): Generator<Proposal> {
  const excerpts = excerptsOf(stream).slice(0, EXCERPTS_TRIED);
  if (builtIn) yield* builtInProposals(excerpts[0] as Stream, grid ? [grid] : lines && likelyGrids(lines));
  for (const excerpt of excerpts)
    yield* lines ? searchByLines(excerpt, lines, grid) : searchByLooks(excerpt, grid);
}

function checkedLines({ expected, grid }: LearnOptions): Line[] | undefined {
  const sensors = grid ? grid.cols * grid.rows : 1;
  if (
    grid &&
    !([grid.cols, grid.rows].every((n) => Number.isInteger(n) && n > 0) && sensors <= MAX_SENSORS)
  ) {
    throw new LearnError(
      `${grid.cols} x ${grid.rows} is no grid`,
      `give whole numbers, for up to ${MAX_SENSORS} sensors`,
    );
  }
  if (!expected) return undefined;
  const count = expected[0]?.length;
  const giveLines = "give the lines of one mat, printed while this capture was made";
  if (count === undefined) throw new LearnError("There is no expected image", giveLines);
  if (expected.some(({ length }) => length !== count))
    throw new LearnError("The expected images differ in length", giveLines);
  if (grid && count !== sensors) {
    const why = `The expected images have ${count} values, but a ${grid.cols} x ${grid.rows} grid has ${sensors}`;
    throw new LearnError(why, "correct the grid or leave it out");
  }
  const lines = distinctLines(expected);
  if (lines.length === 0) throw new LearnError("The expected images show an unloaded mat", CAPTURE_LOADED);
  if (lines.length === 1) {
    throw new LearnError(
      "The expected images are all the same, so none can be held back as a test",
      "give lines in which the load changes",
    );
  }
  return lines;
}

function report(
  capture: Capture,
  link: KnownLink,
  stream: Stream,
  proposal: Proposal,
  verdict: Accepted,
  standing: Learned["standing"],
): Learned {
  const { builtIn, gridIsGuess } = proposal;
  const { device, guesses: deviceGuesses } = deviceOf(
    capture,
    stream,
    verdict.decoded.images.length,
    proposal,
  );
  const blind = isBlindToLoss(proposal.profile) && verdict.guesses.length === 0;
  const guesses = [
    ...proposal.guesses,
    ...verdict.guesses,
    ...(blind ? ["Nothing in this format shows every lost packet, so a loss can give a wrong image."] : []),
    ...deviceGuesses,
  ];
  const origin = `Learned from a ${capture.device.simulated ? "simulated " : ""}capture: ${standing}.`;
  const notes = [
    origin,
    ...(builtIn ? [`The format is that of the built-in profile ${builtIn}.`] : []),
    ...guesses,
  ];
  const { checkedOn: _, ...format } = proposal.profile;
  const profile = checked({
    ...format,
    version: 2,
    name: capture.device.name?.slice(0, 200) || "learned",
    device: { ...device, ...knownDeviceFields(capture, link) },
    notes,
  });
  const { images, dropped } = verdict.decoded;
  const meanImage = new Float64Array(profile.grid.cols * profile.grid.rows);
  for (const { values } of images) {
    for (let i = 0; i < values.length; i++) (meanImage[i] as number) += (values[i] as number) / images.length;
  }
  const evidence = [
    ...(builtIn ? [`The built-in profile ${builtIn} fits.`] : []),
    ...describeFormat(profile),
    ...verdict.evidence,
  ];
  return {
    profile,
    standing,
    builtIn,
    gridIsGuess,
    evidence,
    guesses,
    images: images.length,
    dropped,
    meanImage,
    source: stream.source,
  };
}

function checked(profile: MatProfile): MatProfile {
  try {
    return parseProfile(profile);
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    throw new LearnError(
      `The capture's device does not fit a profile (${error.message})`,
      "capture it again",
    );
  }
}
