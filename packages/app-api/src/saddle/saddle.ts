import type { Application } from "../application.ts";
import { commandTable } from "../commands.ts";
import { asyncDisposable } from "../disposable.ts";
import { SaddleContext, type SaddleOptions } from "./context.ts";
import { asRefusal } from "./errors.ts";
import type { SaddleEvent } from "./events.ts";
import { saddleRoutes } from "./http/routes.ts";
import { libraryCommands } from "./library-commands.ts";
import { type Commands, recordingCommands } from "./recording-commands.ts";
import { recover } from "./recovery.ts";
import { settingCommands } from "./setting-commands.ts";
import { trainerCommands } from "./trainer/commands.ts";

export type { SaddleOptions };

export function saddleApplication(options: SaddleOptions): Application<SaddleEvent> & AsyncDisposable {
  const context = new SaddleContext(options);
  // Recovery starts asynchronously, so that a listener added right after this call receives its events.
  const recovered = Promise.resolve(context)
    .then(recover)
    .catch((error) => context.signal.aborted || context.sendProblem(error));
  const ready = async (): Promise<void> => {
    await recovered;
    context.signal.throwIfAborted();
  };

  const commands: Commands = {
    ...context.link.commands(() => context.status),
    ...recordingCommands(context),
    ...settingCommands(context),
    ...libraryCommands(context),
    ...trainerCommands(context),
  };
  const guarded = Object.entries(commands).map(([words, handler]) => [
    words,
    (rest: string) =>
      ready()
        .then(() => handler(rest))
        .catch((error) => Promise.reject(asRefusal(error))),
  ]);

  return asyncDisposable<Application<SaddleEvent>>({
    names: ["saddle", "satteldruckanalyse"],
    liveEvents: ["image", "sensor"],
    onEvent: (listener) => context.events.listen(listener),
    command: commandTable<SaddleEvent>(Object.fromEntries(guarded)),
    fetch: saddleRoutes(context, ready),
    setClientCount: (count) => context.powerHold?.setClientCount(count),
    async close() {
      const released = context.powerHold?.close();
      context.close();
      await released;
      await recovered;
    },
  });
}
