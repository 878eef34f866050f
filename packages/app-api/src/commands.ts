import { recogniseAcrossCopies } from "@sattel/protocol";
import type { AppEvent, ErrorEvent } from "./application.ts";

/** A refusal that the client should see: `message` goes out as `msg`. */
export class CommandError extends Error {
  static {
    recogniseAcrossCopies(CommandError, "CommandError", ["detail"]);
  }

  override readonly name = "CommandError";
  readonly detail: string | undefined;

  constructor(message: string, detail?: string) {
    super(message);
    this.detail = detail;
  }
}

/** Gets the rest of the line, and may return an answer for the sender. */
export type CommandHandler<Event> = (rest: string) => Event | undefined | Promise<Event | undefined>;

export function errorEvent(error: unknown): ErrorEvent {
  if (!(error instanceof CommandError)) {
    return {
      wsevent: "error",
      msg: "Internal error",
      detail: error instanceof Error ? error.message : String(error),
    };
  }
  return {
    wsevent: "error",
    msg: error.message,
    ...(error.detail === undefined ? {} : { detail: error.detail }),
  };
}

/**
 * Makes an application's `command` from a table whose keys are the commands' leading words, such as
 * `status` or `set mask`. The longest key that fits is taken.
 */
export function commandTable<Event extends AppEvent>(
  handlers: Readonly<Record<string, CommandHandler<Event>>>,
): (line: string) => Promise<(Event | ErrorEvent)[]> {
  const entries = Object.entries(handlers).sort(([a], [b]) => b.length - a.length);
  const known = `The commands are: ${Object.keys(handlers).join(", ")}.`;

  return async (line) => {
    if (line.trim() === "") return [];
    try {
      for (const [words, handler] of entries) {
        const rest = after(words, line);
        if (rest === undefined) continue;
        const answer = await handler(rest);
        return answer ? [answer] : [];
      }
      throw new CommandError("Invalid command", known);
    } catch (error) {
      return [errorEvent(error)];
    }
  };
}

/** What follows `words` in `line`, if the line starts with them. */
function after(words: string, line: string): string | undefined {
  let rest = line.trim();
  for (const word of words.split(" ")) {
    const [first = ""] = rest.split(/\s/, 1);
    if (first.toLowerCase() !== word) return undefined;
    rest = rest.slice(first.length).trimStart();
  }
  return rest;
}
