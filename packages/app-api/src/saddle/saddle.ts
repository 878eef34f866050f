import type { Application } from "../application.ts";
import { commandTable } from "../commands.ts";
import { asyncDisposable } from "../disposable.ts";
import { asRefusal } from "./errors.ts";
import type { SaddleEvent } from "./events.ts";
import { saddleRoutes } from "./http/routes.ts";
import { libraryCommands } from "./library-commands.ts";
import { type Commands, recordingCommands } from "./recording-commands.ts";
import { recover } from "./recovery.ts";
import { type SaddleOptions, Session } from "./session.ts";
import { settingCommands } from "./setting-commands.ts";

export type { SaddleOptions };

export function saddleApplication(options: SaddleOptions): Application<SaddleEvent> & AsyncDisposable {
  const session = new Session(options);
  // Begun a moment later, so that a listener added at once hears what was recovered.
  const recovered = Promise.resolve(session)
    .then(recover)
    .catch((error) => session.signal.aborted || session.sendProblem(error));
  const ready = async (): Promise<void> => {
    await recovered;
    session.signal.throwIfAborted();
  };

  const commands: Commands = {
    ...session.link.commands(() => session.status),
    ...recordingCommands(session),
    ...settingCommands(session),
    ...libraryCommands(session),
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
    onEvent: (listener) => session.events.listen(listener),
    command: commandTable<SaddleEvent>(Object.fromEntries(guarded)),
    fetch: saddleRoutes(session, ready),
    async close() {
      session.close();
      await recovered;
    },
  });
}
