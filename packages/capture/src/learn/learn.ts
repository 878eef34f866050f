import { type Grid, type ImageValues, type MatProfile, ProfileError, parseProfile } from "@sattel/protocol";
import type { Attribute, Capture } from "../capture.ts";
import { evenlyCut } from "../raw.ts";
import { CAPTURE_LOADED, LearnError } from "./learn-error.ts";
import { describeFormat } from "./profile/describe.ts";
import { deviceOf } from "./profile/device.ts";
import type { Format } from "./profile/format.ts";
import { replay } from "./replay.ts";
import { isLoaded } from "./samples/plausibility.ts";
import { type Finding, firstFinding, searchByExpected, searchBySmoothness } from "./search.ts";
import { type Stream, streamsOf } from "./streams.ts";

const STREAMS_TRIED = 8;
const MAX_SENSORS = 65_536;

export interface LearnOptions {
  /** A run of the images in the capture, as other software gave them. Some may be lost from the capture. */
  readonly expected?: readonly ImageValues[] | undefined;
  readonly grid?: Grid | undefined;
}

export interface Learned {
  readonly profile: MatProfile;
  /** `proven` if this profile and no rival reproduces expected images, and no whole frame contradicts them. */
  readonly standing: "proven" | "likely";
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
  checkOptions(options);
  const packets = capture.device.byteStream ? evenlyCut(capture.packets) : capture.packets;
  const streams = streamsOf({ ...capture, packets }).slice(0, STREAMS_TRIED);
  if (streams.length === 0) throw new LearnError("The capture holds no notification", CAPTURE_LOADED);
  const result = firstFinding(streams, (stream) => {
    const finding = expected ? searchByExpected(stream, expected, grid) : searchBySmoothness(stream, grid);
    return finding instanceof LearnError ? finding : report(capture, stream, finding);
  });
  if (result instanceof LearnError) throw result;
  return result;
}

function checkOptions({ expected, grid }: LearnOptions): void {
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
  if (!expected) return;
  const count = expected[0]?.length;
  const giveLines = "give the lines of one mat, printed while this capture was made";
  if (count === undefined) throw new LearnError("There is no expected image", giveLines);
  if (expected.some(({ length }) => length !== count)) {
    throw new LearnError("The expected images differ in length", giveLines);
  }
  if (grid && count !== sensors) {
    const why = `The expected images have ${count} values, but a ${grid.cols} x ${grid.rows} grid has ${sensors}`;
    throw new LearnError(why, "correct the grid or leave it out");
  }
  if (!expected.some(isLoaded))
    throw new LearnError("The expected images show an unloaded mat", CAPTURE_LOADED);
}

function report(capture: Capture, stream: Stream, finding: Finding): Learned {
  const { format, standing, gridIsGuess } = finding;
  const { device, guesses: deviceGuesses } = deviceOf(capture, stream);
  const guesses = [...finding.guesses, ...format.guesses, ...blindness(format), ...deviceGuesses];
  const origin = `Learned from a ${capture.device.simulated ? "simulated " : ""}capture: ${standing}.`;
  const name = capture.device.name?.slice(0, 200) || "learned";
  const version = capture.device.byteStream ? 2 : format.profile.version;
  const profile = checked({ ...format.profile, version, name, device, notes: [origin, ...guesses] });
  const total = new Float64Array(profile.grid.cols * profile.grid.rows);
  const { images, dropped } = replay(profile, stream.packets, (image) => {
    for (let i = 0; i < total.length; i++) total[i] = (total[i] as number) + (image[i] as number);
  });
  const evidence = [...describeFormat(format), ...finding.evidence];
  const meanImage = total.map((value) => value / images);
  return {
    profile,
    standing,
    gridIsGuess,
    evidence,
    guesses,
    images,
    dropped,
    meanImage,
    source: stream.source,
  };
}

function blindness({ profile: { framing, samples } }: Format): string[] {
  const guarded =
    samples.type === "text" ||
    framing.boundary !== "anywhere" ||
    framing.header.some(({ type }) => type === "checksum") ||
    framing.packetPrefix.some(({ type }) => type === "counter") ||
    framing.trailer.some(({ type }) => type !== "skip" && type !== "counter");
  return guarded ? [] : ["Nothing in this format shows every lost packet, so a loss can give a wrong image."];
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
