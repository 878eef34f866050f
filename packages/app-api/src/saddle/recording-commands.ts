import { CommandError, type CommandHandler } from "../commands.ts";
import { checked, decimal, idFrom, line, splitWord } from "../library/fields.ts";
import { LIMITS } from "../library/limits.ts";
import { channelFrom, storedTake } from "./channels.ts";
import type { SaddleContext } from "./context.ts";
import type { SaddleEvent } from "./events.ts";

export type Commands = Record<string, CommandHandler<SaddleEvent>>;

/** The commands that record, store, retrieve and discard the channels' contents. */
export function recordingCommands(context: SaddleContext): Commands {
  const { channels, library } = context;
  const cancel = (rest: string): undefined => {
    // Arguments are refused, so that `cancel 2` cannot discard a recording that is running in channel 1.
    if (rest !== "") throw new CommandError("Invalid command", "Use: cancel, with nothing after it.");
    context.cancel();
  };
  return {
    record(rest) {
      const { force, words } = withForce(rest);
      const [duration = "", channel = "1"] = words;
      const seconds = decimal(duration);
      if (
        words.length > 2 ||
        !/^[12]$/.test(channel) ||
        !(seconds > 0 && seconds <= LIMITS.recordingSeconds)
      ) {
        throw new CommandError(
          "Invalid command",
          `Use: record [-force] <seconds> [1|2], with more than 0 and at most ${LIMITS.recordingSeconds} seconds.`,
        );
      }
      context.record(channel === "1" ? 1 : 2, seconds, force);
    },
    "record cancel": cancel,
    cancel,
    store(rest) {
      const [word, text] = splitWord(rest);
      const channel = channelFrom(word);
      context.needIdle(channel);
      const filing = {
        label: checked("label", line, text),
        fitting_id: context.selected?.fitting.id ?? null,
      };
      const { id, label, fitting_id } = channels.store(channel, filing);
      context.events.send({ wsevent: "stored", channel, recording_id: id, label, fitting_id });
      context.libraryChanged();
    },
    retrieve(rest) {
      const { force, words } = withForce(rest);
      if (words.length > 2) throw new CommandError("Invalid command", "Use: retrieve [-force] <id> [1|2|3].");
      const [id = "", word = "3"] = words;
      const channel = channelFrom(word);
      const { take_id } = library.recording(idFrom(id));
      context.needReplaceable(channel, force);
      context.show(channel, storedTake(context.store, take_id));
    },
    result: (rest) => channels.result(channelFrom(rest)),
    discard(rest) {
      const channel = channelFrom(rest);
      context.needIdle(channel);
      channels.discard(channel);
      context.sendState();
      context.sweeper.tidy();
    },
  };
}

function withForce(rest: string): { force: boolean; words: string[] } {
  const words = rest.split(/\s+/);
  return { force: words.includes("-force"), words: words.filter((word) => word !== "-force") };
}
