import {
  type Framing,
  type MatProfile,
  ProfileError,
  parseProfile,
  referenceProfile,
} from "@sattel/protocol";
import { type Cut, packetsPerFrame } from "../frames/cut.ts";
import { hashOf, replay, wholeImages } from "../replay.ts";
import { lengthOf, type Reading } from "../samples/placement.ts";
import { range } from "../statistics.ts";
import { frameFields, listFields, prefixFields } from "./fields.ts";
import { fromFrameStart } from "./frame-start.ts";
import { FAIR_TRUST } from "./markers.ts";

/** A profile that says nothing of the device yet. */
export interface Format {
  readonly profile: MatProfile;
  readonly reading: Reading;
  /** The whole frames of the excerpt. */
  readonly cut: Cut;
  readonly guesses: readonly string[];
  /** Whether it rests on a choice that another session of the same mat could show to be wrong. */
  readonly fragile: boolean;
}

interface Draft {
  readonly framing: Framing;
  readonly samples: MatProfile["samples"];
  readonly fragile: boolean;
  readonly guesses: readonly string[];
}

/** The strictest boundary, and the fewest markers, with which the real decoder finds the reading's frames. */
export function formatOf(rough: Reading): Format | undefined {
  const reading = fromFrameStart(rough);
  const { cut } = reading;

  const tried = (cut.text ? textDrafts(reading, cut.text) : binaryDrafts(reading)).flatMap((draft) => {
    const profile = profileOf(reading, draft);
    if (!profile) return [];
    const whole = wholeImages(profile, cut);
    let found = 0;
    replay(profile, cut.payloads.packets, (image) => {
      if (whole.has(hashOf(image))) found++;
    });
    return [{ profile, reading: rough, cut, guesses: draft.guesses, fragile: draft.fragile, found }];
  });
  const most = Math.max(1, ...tried.map(({ found }) => found));
  return tried.find(({ found }) => found >= Math.max(1, 0.85 * most - 1));
}

function textDrafts({ cut, start, end }: Reading, text: NonNullable<Cut["text"]>): Draft[] {
  const samples = {
    ...text,
    ...(start > 0 && { skipLeading: start }),
    ...(end < cut.size && { skipTrailing: cut.size - end }),
  };
  const fragile = text.prefix !== "" && cut.payloads.prefix.size > 0 && packetsPerFrame(cut) === 1;
  return (
    [
      ["packet", true],
      ["packet", false],
      ["anywhere", false],
    ] as const
  ).map(([boundary, indexed]) => ({
    framing: { boundary, packetPrefix: prefixFields(cut, indexed), header: [], trailer: [] },
    samples,
    guesses: fragile
      ? ["The first characters of each line may belong to the packet prefix, and change later."]
      : [],
    fragile,
  }));
}

function binaryDrafts(reading: ReturnType<typeof fromFrameStart>): Draft[] {
  const { cut, start, end, lane, startIsGuess } = reading;
  const { known, steady, coverageIsGuess } = frameFields(reading);
  const trusted = steady.filter(({ trust }) => trust >= 1).length;
  // In a stream, a short marker also occurs among the samples of some other rider.
  const fair = steady.filter(({ trust }) => trust >= FAIR_TRUST).length;
  const marked =
    fair >= 2 ||
    known.some(({ field }) => field.type === "grid" || (field.type === "length" && field.size > 1));
  const packetPrefix = prefixFields(cut, true);
  const boundaries: Framing["boundary"][] = cut.by === "period" ? ["packet", "anywhere"] : ["packet"];
  // A marked frame that fits one packet at this MTU may well be cut at a smaller one.
  if (cut.by === "single packet" && trusted === 0) boundaries.unshift("whole");
  return boundaries.flatMap((boundary) =>
    range(
      boundary === "anywhere" ? fair : trusted,
      (marked ? fair : Math.min(steady.length, fair + 4)) + 1,
    ).map((count) => {
      const markers = steady.slice(0, count);
      const doubtful = markers.slice(trusted).map(({ offset }) => offset);
      const header = listFields(0, start, known, markers);
      const trailer = listFields(end, cut.size, known, markers);
      const guesses = [
        doubtful.length > 0 &&
          `Frames are found by bytes that never changed here, but might later (offset ${doubtful.join(", ")}).`,
        coverageIsGuess && "The checksum's coverage starts among zeros, so its first byte is a guess.",
        startIsGuess &&
          "Which fields close an image and which open the next is a guess. It changes no value.",
      ].filter((guess) => guess !== false);
      const weakChoice = count < steady.length && markers.some(({ trust }) => trust < FAIR_TRUST);
      const fragile = weakChoice || coverageIsGuess;
      const framing = { boundary, ...rowPackets(reading), packetPrefix, header, trailer };
      return { framing, samples: { type: lane.type } as MatProfile["samples"], guesses, fragile };
    }),
  );
}

/** A mat that sends one row in each packet does so at any MTU. */
function rowPackets({ cut, lane, grid, orientation }: Reading): { packetSize?: number } {
  const { full, prefix } = cut.payloads;
  const row = lengthOf(lane.type, orientation.transpose ? grid.rows : grid.cols);
  return cut.by === "index" && full === row ? { packetSize: prefix.size + full } : {};
}

function profileOf({ grid, orientation }: Reading, { framing, samples }: Draft): MatProfile | undefined {
  try {
    return parseProfile({ ...referenceProfile, grid, orientation, framing, samples });
  } catch (error) {
    if (error instanceof ProfileError) return undefined;
    throw error;
  }
}
