import { setImmediate as nextTurn } from "node:timers/promises";
import { checked, fittingFields, riderFields, type Schema } from "../../library/fields.ts";
import { needRoom } from "../../library/library.ts";
import { LIMITS } from "../../library/limits.ts";
import type { FittingFields } from "../../library/records.ts";
import { storedTake } from "../channels.ts";
import type { SaddleContext } from "../context.ts";
import { Take } from "../takes/take.ts";
import { arrayElements, invalidFile } from "./elements.ts";
import { dated, FORMAT, image, recordingHeading, sample, VERSION } from "./format.ts";

type Elements = AsyncGenerator<Record<string, unknown>>;

interface Dated<Fields> {
  readonly fields: Fields;
  readonly created_at: string;
}

interface ReadFitting extends Dated<FittingFields> {
  readonly recordings: { readonly takeId: number; readonly label: string }[];
}

/**
 * Imports the file as a new rider. The images are written as drafts, and one final transaction adds
 * everything to the library.
 */
export async function importRider(context: SaddleContext, bytes: AsyncIterable<Uint8Array>): Promise<number> {
  const { store, library } = context;
  const elements = arrayElements(bytes);
  needOurFormat((await elements.next()).value);
  const rider = readDated("rider", riderFields, (await elements.next()).value?.rider);
  const fittings: ReadFitting[] = [];
  try {
    await readFittings(context, elements, fittings);
    return store.transaction(() => {
      const riderId = library.addRider(rider.fields, rider.created_at);
      for (const { fields, created_at, recordings } of fittings) {
        const fitting_id = library.addFitting(riderId, fields, created_at);
        for (const { takeId, label } of recordings) {
          const { info, outcome } = storedTake(store, takeId);
          library.addRecording(takeId, info, outcome, { label, fitting_id });
        }
      }
      return riderId;
    });
  } catch (error) {
    for (const { takeId } of fittings.flatMap(({ recordings }) => recordings))
      Take.load(store.takes, takeId).drop();
    context.sweeper.tidy();
    throw error;
  }
}

function needOurFormat(heading: Record<string, unknown> | undefined): void {
  if (heading?.format !== FORMAT) throw invalidFile("This is not a rider file exported by Sattel.");
  if (heading.version !== VERSION) {
    throw invalidFile(
      `This release reads version ${VERSION}. The file may be from a newer one: update Sattel.`,
    );
  }
}

function readDated<Fields>(what: string, schema: Schema<Fields>, element: unknown): Dated<Fields> {
  const { created_at, ...fields } = checked(what, dated, element);
  return { created_at, fields: checked(what, schema, fields) };
}

async function readFittings(
  context: SaddleContext,
  elements: Elements,
  fittings: ReadFitting[],
): Promise<void> {
  for await (const element of elements) {
    const current = fittings.at(-1);
    if ("fitting" in element) {
      needRoom("fittings", fittings.length, LIMITS.fittingsPerRider);
      fittings.push({ ...readDated("fitting", fittingFields, element.fitting), recordings: [] });
    } else if (current && "recording" in element) {
      current.recordings.push(await readTake(context, element.recording, elements));
      await nextTurn();
    } else {
      throw invalidFile("Expected a fitting or one of its recordings, but found another element.");
    }
  }
}

/** Reads one recording. Its figures are computed again from the images, in the way that they first were. */
async function readTake(
  context: SaddleContext,
  heading: unknown,
  elements: Elements,
): Promise<{ takeId: number; label: string }> {
  const { label, frames, samples, gaps, checked_mat, ...info } = checked(
    "recording",
    recordingHeading,
    heading,
  );
  const take = new Take(context.store.takes, info);
  take.assumesPerfectMat = !checked_mat;
  const schema = image(take.sensors);
  try {
    while (take.frames < frames) {
      const element = (await elements.next()).value?.image;
      if (!element) throw invalidFile(`A recording has ${take.frames} of its ${frames} images.`);
      await take.feed(checked("image", schema, element));
    }
    await readSamples(take, samples, elements);
    return { takeId: take.finish({ gaps }).write(), label };
  } catch (error) {
    take.drop();
    throw error;
  }
}

async function readSamples(take: Take, count: number, elements: Elements): Promise<void> {
  const schema = sample(take.info.quantities.length);
  while (take.samples.count < count) {
    const element = (await elements.next()).value?.sample;
    if (!element) throw invalidFile(`A recording has ${take.samples.count} of its ${count} samples.`);
    await take.feedSample(checked("sample", schema, element));
  }
}
