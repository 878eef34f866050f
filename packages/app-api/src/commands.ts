import { recogniseAcrossCopies } from "@sattel/protocol";
import type { AppEvent, ErrorEvent } from "./application.ts";

/** Throw this to refuse a command. The client receives an `error` event with `message` as its `msg`. */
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

/** Receives the rest of the command line. It returns an answer for the sender, or nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: with `undefined`, a handler could not return a void call.
export type CommandHandler<Event> = (rest: string) => Event | void | Promise<Event | void>;

export function errorEvent(error: unknown): ErrorEvent {
  if (!(error instanceof CommandError)) {
    return {
      wsevent: "error",
      msg: "Internal error",
      detail: textOf(error),
    };
  }
  return {
    wsevent: "error",
    msg: error.message,
    ...(error.detail === undefined ? {} : { detail: error.detail }),
  };
}

function textOf(error: unknown): string {
  try {
    return String(error instanceof Error ? error.message : error);
  } catch {
    return "The application threw a value that cannot be shown as text.";
  }
}

/**
 * Makes an application's `command` from a table whose keys are the commands' leading words, such as
 * `status` or `set mask`. The longest matching key wins, and upper and lower case are the same.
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
  for (const word of words.toLowerCase().split(" ")) {
    const [first = ""] = rest.split(/\s/, 1);
    if (first.toLowerCase() !== word) return undefined;
    rest = rest.slice(first.length).trimStart();
  }
  return rest;
}
