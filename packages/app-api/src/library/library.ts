import { CommandError } from "../commands.ts";
import { checked, filingFields, fittingFields, riderFields } from "./fields.ts";
import { LIMITS } from "./limits.ts";
import type { Fitting, RecordingSummary, Rider } from "./records.ts";
import type { Filing, Outcome, Store, TakeInfo } from "./store.ts";

/** A refusal because the thing asked for is not there. */
export class NotFound extends CommandError {}

/** Enforces the rules for riders, fittings and recordings. It validates the fields that it is given. */
export class Library {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  rider(id: number): Rider {
    return this.#store.riders.get(id) ?? missing("rider", id);
  }

  fitting(id: number): Fitting {
    return this.#store.fittings.get(id) ?? missing("fitting", id);
  }

  recording(id: number): RecordingSummary & { readonly take_id: number } {
    return this.#store.recordings.get(id) ?? missing("recording", id);
  }

  addRider(fields: object, created_at: string): number {
    const rider = checked("rider", riderFields, fields);
    needRoom("riders", this.#store.riders.count(), LIMITS.riders);
    return this.#store.riders.add({ ...rider, created_at });
  }

  addFitting(rider_id: number, fields: object, created_at: string): number {
    const fitting = checked("fitting", fittingFields, fields);
    this.rider(rider_id);
    needRoom("fittings", this.#store.fittings.list(rider_id).length, LIMITS.fittingsPerRider);
    return this.#store.fittings.add({ ...fitting, rider_id, created_at });
  }

  addRecording(takeId: number, info: TakeInfo, { analysis }: Outcome, filing: Filing): number {
    const { recorded_at, simulated } = info;
    const { frames, duration_s } = analysis;
    return this.#store.transaction(() => {
      needRoom("recordings", this.#store.recordings.count(), LIMITS.recordings);
      this.#store.takes.release(takeId);
      return this.#store.recordings.add(takeId, { ...filing, recorded_at, simulated, frames, duration_s });
    });
  }

  editRider(id: number, changes: object): void {
    const { name, notes } = this.rider(id);
    this.#store.riders.update(id, checked("rider", riderFields, { name, notes, ...changes }));
  }

  editFitting(id: number, changes: object): void {
    const { id: _id, rider_id: _rider, created_at: _created, ...fields } = this.fitting(id);
    this.#store.fittings.update(id, checked("fitting", fittingFields, { ...fields, ...changes }));
  }

  editRecording(id: number, changes: object): void {
    const { label, fitting_id } = this.recording(id);
    const filing = checked("recording", filingFields, { label, fitting_id, ...changes });
    if (filing.fitting_id !== null) this.fitting(filing.fitting_id);
    this.#store.recordings.update(id, filing);
  }
}

export function needRoom(things: string, count: number, max: number): void {
  if (count >= max) throw new CommandError(`Too many ${things}`, `The limit is ${max}.`);
}

function missing(thing: string, id: number): never {
  throw new NotFound(`No such ${thing}`, `There is no ${thing} ${id}.`);
}
