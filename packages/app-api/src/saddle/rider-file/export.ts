import { checked } from "../../library/fields.ts";
import { NotFound } from "../../library/library.ts";
import { LIMITS } from "../../library/limits.ts";
import type { Rider } from "../../library/records.ts";
import type { Store } from "../../library/store.ts";
import { storedTake } from "../channels.ts";
import { FORMAT, recordingHeading, VERSION } from "./format.ts";

const CHUNK_CHARACTERS = 65_536;

export async function* exportRider(store: Store, rider: Rider): AsyncGenerator<Uint8Array> {
  let text = `[${JSON.stringify({ format: FORMAT, version: VERSION })}`;
  for await (const element of elementsOf(store, rider)) {
    text += `,\n${JSON.stringify(element)}`;
    if (text.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(text);
    text = "";
  }
  yield Buffer.from(`${text}]\n`);
}

async function* elementsOf(store: Store, { id, ...rider }: Rider): AsyncGenerator<object> {
  yield { rider };
  for (const { id: fitting_id, rider_id: _, ...fitting } of store.fittings.list(id)) {
    yield { fitting };
    const { recordings } = store.recordings.list({ fitting_id, limit: LIMITS.recordings, offset: 0 });
    for (const recording of recordings.reverse()) yield* recordingElements(store, recording.id);
  }
}

async function* recordingElements(store: Store, id: number): AsyncGenerator<object> {
  const recording = store.recordings.get(id);
  if (!recording) throw new NotFound("No such recording", "It was deleted during the export.");
  const take = storedTake(store, recording.take_id);
  const heading = {
    ...take.info,
    label: recording.label,
    frames: take.frames,
    samples: take.samples.count,
    gaps: take.outcome.gaps,
    checked_mat: take.outcome.analysis.warnings && true,
  };
  // This runs the same validation as the import, which also puts the keys in a fixed order.
  yield { recording: checked("recording", recordingHeading, heading) };
  for await (const { t, values } of take.stream()) yield { image: { t, values: Array.from(values) } };
  for await (const batch of take.samples.batches(take.id)) yield* batch.map((sample) => ({ sample }));
}
