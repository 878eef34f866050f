import { type Channels, storedTake } from "./channels.ts";
import type { SaddleContext } from "./context.ts";
import type { Channel } from "./events.ts";
import { Take } from "./takes/take.ts";

/** Restores the channels from the last run, and finishes any recording that was interrupted. */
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

/** Keeps the unstored recording that an interrupted `record -force` was going to replace. */
function moveAside(channels: Channels, channel: Channel): void {
  const free = ([3, 2, 1] as const).find((other) => !channels.isUnstored(other));
  if (free === undefined) {
    channels.store(channel, { label: "Recovered", fitting_id: null });
  } else {
    channels.put(free, channels.take(channel), true);
    channels.save(free);
  }
}
