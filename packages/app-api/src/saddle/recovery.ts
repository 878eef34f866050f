import { type Channels, storedTake } from "./channels.ts";
import type { SaddleContext } from "./context.ts";
import type { Channel } from "./events.ts";
import { Take } from "./takes/take.ts";

/** Fills the channels as the last run left them, and finishes the recording that it was making. */
export async function recover(context: SaddleContext): Promise<void> {
  const { store, channels, signal } = context;
  const drafts = store.takes.drafts();
  for (const { id, channel } of store.takes.held()) channels.put(channel, storedTake(store, id), true);
  for (const { id, channel } of drafts) {
    const draft = Take.load(store.takes, id);
    if (channel === null || draft.frames === 0) {
      draft.drop();
      continue;
    }
    const take = await draft.recover(signal);
    signal.throwIfAborted();
    if (channels.isUnstored(channel)) moveAside(channels, channel);
    context.show(channel, take, true);
  }
  context.sweeper.resume();
}

/** A forced recording that did not reach its end must not cost the one that it was to replace. */
function moveAside(channels: Channels, channel: Channel): void {
  const free = ([3, 2, 1] as const).find((other) => !channels.isUnstored(other));
  if (free === undefined) {
    channels.store(channel, { label: "Recovered", fitting_id: null });
  } else {
    channels.put(free, channels.take(channel), true);
    channels.save(free);
  }
}
