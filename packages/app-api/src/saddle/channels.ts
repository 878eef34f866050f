import { CommandError } from "../commands.ts";
import { type Library, NotFound } from "../library/library.ts";
import type { RecordingSummary } from "../library/records.ts";
import type { Filing, Store } from "../library/store.ts";
import type { Channel, ChannelStatus, ResultEvent } from "./events.ts";
import { type FinishedTake, Take } from "./takes/take.ts";

interface Content {
  readonly take: FinishedTake;
  readonly recovered: boolean;
  /** Undefined until the take has been stored as a recording. */
  recording: RecordingSummary | undefined;
}

/** The contents of the three channels. They are also saved in the store, so that they survive a restart. */
export class Channels {
  readonly #store: Store;
  readonly #library: Library;
  readonly #contents = new Map<Channel, Content>();

  constructor(store: Store, library: Library) {
    this.#store = store;
    this.#library = library;
  }

  status(channel: Channel): ChannelStatus {
    const content = this.#contents.get(channel);
    return { finished: content !== undefined, recording_id: content?.recording?.id ?? 0 };
  }

  isUnstored(channel: Channel): boolean {
    return this.#contents.has(channel) && !this.#content(channel).recording;
  }

  take(channel: Channel): FinishedTake {
    return this.#content(channel).take;
  }

  result(channel: Channel): ResultEvent {
    const { take, recording, recovered } = this.#content(channel);
    const { recorded_at, source, simulated, mask } = take.info;
    return {
      wsevent: `result${channel}`,
      ...take.outcome.analysis,
      recording_id: recording?.id ?? 0,
      label: recording?.label ?? "",
      fitting_id: recording?.fitting_id ?? null,
      recorded_at,
      source,
      simulated,
      mask: mask.name,
      gaps: take.outcome.gaps,
      sensors: take.outcome.sensors,
      recovered: recovered && !recording,
    };
  }

  /** Writes nothing to disk, and so works when the disk is full. Call `save` afterwards. */
  put(channel: Channel, take: FinishedTake, recovered = false): void {
    const recording = take.id === undefined ? undefined : this.#store.recordings.ofTake(take.id);
    this.#contents.get(channel)?.take.drop();
    this.#contents.set(channel, { take, recording, recovered });
  }

  save(channel: Channel): void {
    const id = this.take(channel).write();
    this.#store.transaction(() => this.#hold(channel, id));
  }

  /** Returns once the recording is on disk. Storing the same recording again can only change its label. */
  store(channel: Channel, filing: Filing): RecordingSummary {
    const content = this.#content(channel);
    const { take, recording } = content;
    const takeId = take.write();
    const id = this.#store.transaction(() => {
      this.#hold(channel, takeId);
      if (!recording) return this.#library.addRecording(takeId, take.info, take.outcome, filing);
      if (filing.label !== "") this.#library.editRecording(recording.id, { label: filing.label });
      return recording.id;
    });
    this.refresh();
    return this.#library.recording(id);
  }

  discard(channel: Channel): void {
    this.#store.takes.hold(channel, null);
    this.#contents.get(channel)?.take.drop();
    this.#contents.delete(channel);
  }

  /**
   * Applies changes from the library: a deleted recording is removed from its channel, and an edited one is
   * updated.
   */
  refresh(): void {
    for (const [channel, content] of this.#contents) {
      if (content.take.id === undefined) continue;
      const recording = this.#store.recordings.ofTake(content.take.id);
      if (content.recording && !recording) this.#contents.delete(channel);
      content.recording = recording;
    }
  }

  #hold(channel: Channel, takeId: number): void {
    this.#store.takes.hold(channel, takeId);
    this.#store.takes.release(takeId);
  }

  #content(channel: Channel): Content {
    const content = this.#contents.get(channel);
    if (content) return content;
    throw new NotFound("Empty channel", `Channel ${channel} holds no recording.`);
  }
}

export function channelFrom(word: string): Channel {
  if (/^[123]$/.test(word)) return Number(word) as Channel;
  throw new CommandError("Invalid channel", "The channels are 1, 2 and 3.");
}

export function storedTake(store: Store, takeId: number): FinishedTake {
  const take = Take.load(store.takes, takeId);
  if (take.isFinished()) return take;
  throw new CommandError("Damaged recording", "Its figures are missing from the database.");
}
