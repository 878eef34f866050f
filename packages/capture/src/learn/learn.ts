import { type Grid, type ImageValues, type MatProfile, ProfileError, parseProfile } from "@sattel/protocol";
import type { Attribute, Capture } from "../capture.ts";
import { builtInProposals } from "./built-in.ts";
import { searchByLooks } from "./guess/search.ts";
import { type Accepted, type Answers, judge, type Rejected } from "./judge/judge.ts";
import { type KnownLink, knownDeviceFields, withoutRequests } from "./known-link.ts";
import { CAPTURE_LOADED, LearnError } from "./learn-error.ts";
import { distinctLines, type ExpectedImage, likelyGrids } from "./match/lines.ts";
import { searchByLines } from "./match/search.ts";
import { describeFormat, isBlindToLoss } from "./profile/describe.ts";
import { deviceOf } from "./profile/device.ts";
import type { Proposal } from "./proposal.ts";
import { cheapest } from "./statistics.ts";
import { busiestStreams, excerptsOf, type Stream } from "./streams.ts";
import { survey, variableLength } from "./survey.ts";

/**
 * These bound the work on one capture. The most varied part of the busiest characteristic is nearly always
 * enough.
 */
const STREAMS_TRIED = 4;
const EXCERPTS_TRIED = 4;
const PROPOSALS_JUDGED = 12;
/** The limits of a profile's grid and name. */
const MAX_SENSORS = 65_536;
const MAX_SIDE = 65_535;
const MAX_NAME_LENGTH = 200;
/** One in this many distinct expected images is hidden from the search, and used to test its result. */
const HELD_BACK = 4;

export interface LearnOptions extends KnownLink {
  /** Consecutive images of the capture, as other software decoded them. The capture may lack some. */
  readonly expected?: readonly ImageValues[] | undefined;
  /** The mat's columns and rows. Any other keys of the object are ignored. */
  readonly grid?: Grid | undefined;
  /** Whether to try the built-in profiles first. True by default. */
  readonly builtIn?: boolean | undefined;
}

export interface Learned {
  readonly profile: MatProfile;
  /**
   * `proven` if the decoder reproduces the expected images, including those that were hidden from the search.
   */
  readonly standing: "proven" | "likely";
  /** The name of the built-in profile that fits, if one does. */
  readonly builtIn?: string | undefined;
  readonly gridIsGuess: boolean;
  /** Sentences for the user: `evidence` says what was found, and `guesses` what is still uncertain. */
  readonly evidence: string[];
  readonly guesses: string[];
  /** How many images the profile decodes from the capture, and how many it leaves out. */
  readonly images: number;
  readonly dropped: number;
  readonly meanImage: Float64Array;
  /** Where the images came from. */
  readonly source: Attribute;
}

/**
 * Works out how a mat sends its images. If the result would be doubtful, it throws a `LearnError` instead.
 */
export function learnProfile(capture: Capture, options: LearnOptions = {}): Learned {
  const { expected, builtIn } = options;
  // The grid becomes part of a profile, which allows no other keys.
  const grid = options.grid && { cols: options.grid.cols, rows: options.grid.rows };
  const lines = checkedLines({ expected, grid });
  const isHeldBack = (_: ExpectedImage, i: number): boolean => i % HELD_BACK === 1;
  const shown = lines?.filter((line, i) => !isHeldBack(line, i));
  const answers: Answers | undefined = expected && lines && { expected, heldBack: lines.filter(isHeldBack) };
  const streams = busiestStreams(capture).slice(0, STREAMS_TRIED);
  if (!streams[0]) throw new LearnError("The capture holds no notification", CAPTURE_LOADED);

  const rejections: Rejected[] = [];
  let framedAs: string | undefined;
  for (const stream of streams) {
    let judged = 0;
    for (const proposal of proposalsFor(stream, shown, { grid, builtIn })) {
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
      ? `${next}. The frames are those of the built-in profile ${framedAs}, so if this is that mat, use that profile`
      : next,
  );
}

function* proposalsFor(
  stream: Stream,
  lines: readonly ExpectedImage[] | undefined,
  { grid, builtIn = true }: LearnOptions,
): Generator<Proposal> {
  const excerpts = excerptsOf(stream).slice(0, EXCERPTS_TRIED);
  if (builtIn) yield* builtInProposals(excerpts[0] as Stream, grid ? [grid] : lines && likelyGrids(lines));
  for (const excerpt of excerpts)
    yield* lines ? searchByLines(excerpt, lines, grid) : searchByLooks(excerpt, grid);
}

function checkedLines({ expected, grid }: LearnOptions): ExpectedImage[] | undefined {
  const sensors = grid ? grid.cols * grid.rows : 1;
  if (
    grid &&
    !(
      [grid.cols, grid.rows].every((n) => Number.isInteger(n) && n > 0 && n <= MAX_SIDE) &&
      sensors <= MAX_SENSORS
    )
  ) {
    throw new LearnError(
      `${grid.cols} x ${grid.rows} is not a valid grid`,
      `give \`grid\` as whole numbers of columns and rows, for up to ${MAX_SENSORS} sensors`,
    );
  }
  if (!expected) return undefined;
  const count = expected[0]?.length;
  const giveLines = "use `expected` to give the lines of one mat, printed while this capture was made";
  if (count === undefined) throw new LearnError("There is no expected image", giveLines);
  if (expected.some(({ length }) => length !== count))
    throw new LearnError("The expected images differ in length", giveLines);
  if (count > MAX_SENSORS)
    throw new LearnError(`The expected images have more than ${MAX_SENSORS} values`, giveLines);
  if (grid && count !== sensors) {
    const why = `The expected images have ${count} values, but a ${grid.cols} x ${grid.rows} grid has ${sensors}`;
    throw new LearnError(why, "correct `grid` or leave it out");
  }
  const lines = distinctLines(expected);
  if (lines.length === 0) throw new LearnError("The expected images show an unloaded mat", CAPTURE_LOADED);
  if (lines.length === 1) {
    throw new LearnError(
      "The expected images are all the same, so none can be held back as a test",
      "use `expected` to give lines in which the load changes",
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
    name: capture.device.name?.slice(0, MAX_NAME_LENGTH) || "learned",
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
