import type { AgentLine, AgentMessage, Controller, ErrorClass, ForeignMessage } from "../messages.ts";
import { parseLooseImage, parsePlainImage } from "./image-line.ts";
import { parseLooseJson } from "./loose-json.ts";
import { printable } from "./printable.ts";

type Check = (value: unknown) => boolean;

const ERROR_CLASSES: readonly ErrorClass[] = ["disconnected", "fail", "comm", "client", "internal"];
/** More deeply nested values are refused, because they could overflow the stack of code that prints them. */
const MAX_DEPTH = 32;

const isText: Check = (value) => typeof value === "string";
const isPositive: Check = (value) => Number.isFinite(value) && (value as number) > 0;
const isSize: Check = (value) => Number.isSafeInteger(value) && isPositive(value);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);

const MESSAGE_KEYS: Readonly<Record<AgentMessage["btevent"], Readonly<Record<string, Check>>>> = {
  disconnected: {},
  version: { version: isText },
  error: {
    class: (value) => ERROR_CLASSES.includes(value as ErrorClass),
    msg: isText,
    detail: optional(isText),
  },
  debug: {
    msg: isText,
    n_cols: optional(isSize),
    n_rows: optional(isSize),
    pitch_mm: optional(isPositive),
    unit: optional(isText),
    scale: optional(isPositive),
    simulated: optional((value) => typeof value === "boolean"),
    serial: optional((value) => typeof value === "boolean"),
    dropped: optional((value) => value === 0 || isSize(value)),
  },
};

/** Writes a message, or the answer to a scan, as a whole line with its LF. */
export function formatMessage(message: AgentMessage | readonly Controller[]): Uint8Array {
  return new TextEncoder().encode(`${printable(JSON.stringify(message))}\n`);
}

/** Reads one line of any agent's output, and never throws. A blank line gives undefined. */
export function parseAgentLine(line: Uint8Array | string): AgentLine | undefined {
  const values = parsePlainImage(typeof line === "string" ? new TextEncoder().encode(line) : line);
  if (values) return { kind: "image", values };
  const text = (typeof line === "string" ? line : new TextDecoder().decode(line)).trim();
  if (text === "") return undefined;
  if (text.startsWith("[")) return readControllers(text);
  if (text.startsWith("{")) return readMessage(text);
  if (/^\d/.test(text)) return readImage(text);
  return stray(text, "not a list, a message or an image");
}

function readImage(text: string): AgentLine {
  const values = parseLooseImage(text);
  return values ? { kind: "image", values } : stray(text, "not whole numbers from 0 to 4294967295");
}

function readControllers(text: string): AgentLine {
  const list = parseLooseJson(text);
  if (!Array.isArray(list) || isTooDeep(list) || !list.every(isDevice)) {
    return stray(text, "not a list of controllers");
  }
  return { kind: "controllers", controllers: list.map(toController) };
}

function isDevice(entry: unknown): entry is Record<string, unknown> {
  return isObject(entry) && (isText(entry.name) || isText(entry.address));
}

function toController(entry: Record<string, unknown>): Controller {
  return {
    ...entry,
    name: typeof entry.name === "string" ? entry.name : "",
    address: typeof entry.address === "string" ? entry.address : "",
    paired: isTrue(entry.paired),
    connected: isTrue(entry.connected),
  };
}

function isTrue(value: unknown): boolean {
  return typeof value === "string" ? /^(true|1)$/i.test(value) : value === true || value === 1;
}

function readMessage(text: string): AgentLine {
  const message = parseLooseJson(text);
  if (!isMessage(message) || isTooDeep(message)) return stray(text, "not an object with a btevent");
  return isOurs(message) ? { kind: "message", message } : { kind: "foreign", message };
}

function isMessage(value: unknown): value is ForeignMessage {
  return isObject(value) && isText(value.btevent);
}

function isOurs(message: ForeignMessage): message is ForeignMessage & AgentMessage {
  if (!Object.hasOwn(MESSAGE_KEYS, message.btevent)) return false;
  const keys = MESSAGE_KEYS[message.btevent as AgentMessage["btevent"]];
  return Object.entries(keys).every(([key, check]) => check(message[key]));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (!isObject(value)) return false;
  return depth >= MAX_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

function stray(text: string, reason: string): AgentLine {
  return { kind: "stray", text, reason };
}
