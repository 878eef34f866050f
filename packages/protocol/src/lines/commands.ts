import type { Command } from "../messages.ts";
import { excerpt } from "./printable.ts";

/** The longest command line that an agent accepts, without its line end. */
export const MAX_COMMAND_BYTES = 4096;

type InvalidCommand = { readonly command: "invalid"; readonly detail: string };

/** Reads one command line. A blank line gives undefined. */
export function parseCommand(line: string): Command | InvalidCommand | undefined {
  if (isOverlong(line)) return invalid(`The line is longer than ${MAX_COMMAND_BYTES} bytes.`);
  const text = line.trim(); // Also removes a byte-order mark.
  if (text === "") return undefined;
  const [word = ""] = text.split(/\s/, 1);
  const rest = text.slice(word.length).trim();
  const command = word.toLowerCase();
  switch (command) {
    case "scan":
    case "status":
    case "stop":
    case "version":
    case "quit":
      return rest === "" ? { command } : invalid(`${command} takes no argument, but got ${excerpt(rest)}.`);
    case "notify":
      return rest === "" ? invalid("notify needs the name or address of a device.") : { command, name: rest };
    case "set":
      return parseSetting(rest);
    default:
      return invalid(`${excerpt(word)} is none of scan, status, notify, set, stop, version and quit.`);
  }
}

/** Writes one command line, without its line end. */
export function formatCommand(command: Command): string {
  if (command.command === "set") return `set nonulls ${command.nonulls ? "on" : "off"}`;
  if (command.command !== "notify") return command.command;
  if (/[\r\n]/.test(command.name)) {
    throw new RangeError(`A device name cannot hold a line break: ${excerpt(command.name)}`);
  }
  return `notify ${command.name}`;
}

function parseSetting(text: string): Command | InvalidCommand {
  const state = /^nonulls\s+(on|off)$/.exec(text.toLowerCase())?.[1];
  if (state === undefined) return invalid(`set takes "nonulls on" or "nonulls off", not ${excerpt(text)}.`);
  return { command: "set", nonulls: state === "on" };
}

function isOverlong(line: string): boolean {
  return new TextEncoder().encode(line.replace(/\r?\n?$/, "")).length > MAX_COMMAND_BYTES;
}

function invalid(detail: string): InvalidCommand {
  return { command: "invalid", detail };
}
