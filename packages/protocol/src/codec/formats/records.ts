import type { BinarySampleType, MatProfile } from "../../profile/profile.ts";
import { ProfileError } from "../../profile/profile-error.ts";
import { fieldsSize } from "../fields.ts";
import { sampleBytes } from "../samples.ts";
import { sentCount, sentGrid } from "../wiring.ts";
import { resolveSection, type Section } from "./section.ts";

/** These bound the memory that a profile can make a decoder allocate. */
const MAX_RECORDS = 4096;
const MAX_FRAME_BYTES = 2 ** 20;

/** A section whose body is the samples from number `first` on. */
export interface PlacedRecord extends Section {
  readonly first: number;
  readonly samples: number;
}

/** The records of one frame, in order. A frame that lists none is one record with no fields. */
export function placeRecords(profile: MatProfile, type: BinarySampleType): PlacedRecord[] {
  const total = sentCount(profile);
  const { header, records = [{ header: [], samples: total, trailer: [], repeat: 1 }] } = profile.framing;
  const kinds = records.map((record) => ({
    ...record,
    samples: record.samples === "line" ? sentGrid(profile).cols : record.samples,
  }));
  const named = kinds.reduce(
    (sum, { samples, repeat }) => sum + (repeat === "all" ? 0 : samples * repeat),
    0,
  );
  const placed: PlacedRecord[] = [];
  let start = fieldsSize(header);
  let first = 0;
  for (const [i, kind] of kinds.entries()) {
    const { samples } = kind;
    const key = `framing.records[${i}]`;
    const times = kind.repeat === "all" ? Math.ceil((total - named) / Math.max(1, samples)) : kind.repeat;
    for (let repeat = 0; repeat < times; repeat++) {
      const bodySize = sampleBytes(type, samples);
      const section = resolveSection({ ...kind, key, start, bodySize, grid: profile.grid, repeat });
      placed.push({ ...section, first, samples });
      start = section.end;
      first += samples;
      if (placed.length > MAX_RECORDS || start > MAX_FRAME_BYTES) {
        throw new ProfileError(
          key,
          `makes a frame of over ${MAX_RECORDS} records or ${MAX_FRAME_BYTES} bytes`,
        );
      }
    }
  }
  if (first !== total)
    throw new ProfileError("framing.records", `hold ${first} samples, but an image has ${total}`);
  return placed;
}
