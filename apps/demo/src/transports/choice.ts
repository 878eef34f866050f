import { existsSync } from "node:fs";
import { UserError } from "../cli/user-error.ts";

export const TRANSPORT_CHOICES =
  "auto, bluez, noble, serial, serial:PATH[@BAUD], classic, classic:DEVICE, sim, sim:SCENARIO.json or replay:FILE";

export type RadioKind = "auto" | "bluez" | "noble";

/** What `--transport` says. The argument is whatever follows the colon. */
export type Choice =
  | { readonly kind: RadioKind; readonly argument?: undefined }
  | { readonly kind: "serial" | "classic" | "sim"; readonly argument: string | undefined }
  | { readonly kind: "replay"; readonly argument: string };

export interface ChosenPort {
  readonly path?: string;
  readonly baud?: number;
}

export function parseChoice(text: string): Choice {
  const [, kind, argument] = /^(\w+)(?::(.+))?$/s.exec(text) ?? [];
  if (kind === "serial" || kind === "classic" || kind === "sim") return { kind, argument };
  if (kind === "replay" && argument) return { kind, argument };
  if ((kind === "auto" || kind === "bluez" || kind === "noble") && !argument) return { kind };
  throw new UserError(`Unknown transport "${text}": use ${TRANSPORT_CHOICES}`);
}

/** What `serial:PATH[@BAUD]` names, and nothing for another transport. A path may itself hold an `@`. */
export function chosenPort(transport: string): ChosenPort {
  const { kind, argument: text } = parseChoice(transport);
  if (kind !== "serial" || text === undefined) return {};
  const [, path, speed] = /^(.+)@([^@/\\]*)$/s.exec(text) ?? [];
  if (path === undefined || speed === undefined || existsSync(text)) return { path: text };
  if (/^\d+$/.test(speed)) return { path, baud: Number(speed) };
  if (!existsSync(path)) return { path: text };
  throw new UserError(`"${speed}" is not a serial speed: give it in baud, as in serial:${path}@115200`);
}

export function looksLikePort(path: string): boolean {
  return /^\/dev\/(tty.|cu\.|rfcomm|pts\/|serial\/)/.test(path);
}
