import { signal } from "@preact/signals";
import type { Channel, Result, SaddleStatus } from "@sattel/app-api";
import type { Messages } from "./messages.ts";
import type { Station } from "./station.ts";

export const CHANNELS = [1, 2, 3] as const;
export const PAIR = [1, 2] as const;
export const CHANNEL_NAMES = { 1: "Before", 2: "After", 3: "Viewer" } as const;

/** The three recordings that the server holds, kept in step with it. */
export class Channels {
  readonly #results = {
    1: signal<Result | null>(null),
    2: signal<Result | null>(null),
    3: signal<Result | null>(null),
  };
  readonly #station: Station;
  readonly #messages: Messages;

  constructor(station: Station, messages: Messages) {
    this.#station = station;
    this.#messages = messages;
    for (const channel of CHANNELS) {
      station.client.on(`result${channel}`, (result) => this.#adopt(channel, result));
    }
    station.status.subscribe((status) => {
      if (status) for (const channel of CHANNELS) void this.#follow(channel, status);
    });
  }

  /** A component that calls this renders again when the channel changes. */
  result(channel: Channel): Result | null {
    return this.#results[channel].value;
  }

  isUnstored(channel: Channel): boolean {
    return this.result(channel)?.recording_id === 0;
  }

  /** Asks before an unstored recording is lost. Null means no; `force` is what the server then needs. */
  async makeRoom(channel: Channel): Promise<{ force: boolean } | null> {
    if (!this.isUnstored(channel)) return { force: false };
    const agreed = await this.#messages.confirm({
      title: "Replace the unstored recording?",
      text: `The recording in ${CHANNEL_NAMES[channel]} has not been stored, and will be lost.`,
      action: "Replace",
    });
    return agreed ? { force: true } : null;
  }

  async store(...channels: Channel[]): Promise<void> {
    for (const channel of channels) {
      const label = this.result(channel)?.label || (channel === 3 ? "" : CHANNEL_NAMES[channel]);
      if (!(await this.#station.run(`store ${channel} ${label.replace(/\s/g, " ")}`.trim()))) return;
    }
    const rider = this.#station.selected.peek()?.rider;
    this.#messages.tell(rider ? `Stored for ${rider.name}.` : "Stored under Riders, Unfiled recordings.");
  }

  async retrieve(id: number, channel: Channel): Promise<boolean> {
    const room = await this.makeRoom(channel);
    return room !== null && this.#station.run(`retrieve ${room.force ? "-force " : ""}${id} ${channel}`);
  }

  async discard(channel: Channel): Promise<void> {
    const agreed =
      !this.isUnstored(channel) ||
      (await this.#messages.confirm({
        title: "Discard the unstored recording?",
        text: `The recording in ${CHANNEL_NAMES[channel]} has not been stored, and will be lost.`,
        action: "Discard",
      }));
    if (agreed) await this.#station.run(`discard ${channel}`);
  }

  // A mask, a label or a restart of the server can each change a result, so it is simply asked for again.
  async #follow(channel: Channel, status: SaddleStatus): Promise<void> {
    if (!status[`channel${channel}`].finished) return this.#adopt(channel, null);
    // This fails when the channel was emptied meanwhile or the server left. A new status follows either.
    const result = await this.#station.client.ask(`result ${channel}`, `result${channel}`).catch(() => null);
    if (result) this.#adopt(channel, result);
  }

  #adopt(channel: Channel, result: Result | null): void {
    const held = this.#results[channel];
    if (JSON.stringify(held.peek()) !== JSON.stringify(result)) held.value = result;
  }
}
