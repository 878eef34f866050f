import type { BTSattel, PressureImage } from "@sattel/interface";
import type { AppEvent, Application, ErrorEvent } from "./application.ts";
import { Broadcast } from "./broadcast.ts";
import { type CommandHandler, commandTable } from "./commands.ts";
import { asyncDisposable } from "./disposable.ts";
import { type LinkEvent, type LinkStatusEvent, LinkWatcher } from "./link.ts";

/** What `sattel serve --app FILE` passes to the default export of that file. */
export interface ApplicationContext {
  readonly sattel: BTSattel;
}

/** The events that every application from `createApplication` sends, in addition to its own. */
export type StandardEvent = LinkEvent | LinkStatusEvent | ErrorEvent;

/** Sends an event to all clients. */
export type Send<Event> = (event: Event) => void;

export interface ApplicationOptions<Event extends AppEvent> extends ApplicationContext {
  /** The application is served at `/apps/NAME` for each of these names. */
  readonly names: readonly string[];
  /** The names of events that a slow client may miss, because the next one replaces them. */
  readonly liveEvents?: readonly string[] | undefined;
  /** Handlers by command, as for `commandTable`. One with the name of a link command replaces that command. */
  readonly commands?:
    | Readonly<Record<string, (rest: string, send: Send<Event>) => ReturnType<CommandHandler<Event>>>>
    | undefined;
  /** Called with each image. What it throws or rejects with goes to the `onHandlerError` of `sattel`. */
  readonly onImage?: ((image: PressureImage, send: Send<Event>) => unknown) | undefined;
  /** Returns more keys for the answer to `status`. */
  readonly status?: (() => object) | undefined;
  /** Answers the application's own HTTP requests, and returns undefined for all others. */
  readonly fetch?: ((request: Request) => Response | undefined | Promise<Response | undefined>) | undefined;
  /** Called once, when the application is closed. */
  readonly onClose?: (() => unknown) | undefined;
  /** The distance between neighbouring sensors, for an agent that does not report it. */
  readonly pitchMm?: number | undefined;
}

/**
 * Makes an application that already has the link commands (`connect`, `disconnect`, `scan` and `status`)
 * and the link events (`bt` and `link`). Its `send` is for events that no image or command has caused.
 */
export function createApplication<Event extends AppEvent = AppEvent & Readonly<Record<string, unknown>>>(
  options: ApplicationOptions<NoInfer<Event>>,
): Application<NoInfer<Event> | StandardEvent> & AsyncDisposable & { readonly send: Send<NoInfer<Event>> } {
  const { sattel, names, liveEvents = [], commands = {}, onImage } = options;
  if (!sattel) throw new TypeError("The option `sattel` is missing. Pass a BTSattel.");
  const events = new Broadcast<Event | StandardEvent>();
  const send = (event: Event | StandardEvent): void => events.send(event);
  const link = new LinkWatcher(sattel, send, options);
  const stopImages = sattel.addDataHandler((values, cols, rows) => onImage?.({ values, cols, rows }, send));

  const handlers: Record<string, CommandHandler<Event | StandardEvent>> = link.commands(
    () => options.status?.() ?? {},
  );
  for (const [words, handler] of Object.entries(commands)) {
    handlers[words.toLowerCase()] = (rest) => handler(rest, send);
  }

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    stopImages();
    link.close();
    await options.onClose?.();
  };
  return asyncDisposable({
    names,
    liveEvents,
    send,
    onEvent: (listener: Send<Event | StandardEvent>) => events.listen(listener),
    command: commandTable(handlers),
    fetch: async (request: Request) => options.fetch?.(request),
    close: () => (closing ??= close()),
  });
}
