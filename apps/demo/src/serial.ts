import { existsSync } from "node:fs";
import type { Transport } from "@sattel/transport";
import { serialTransport } from "@sattel/transport-serial";
import { tracer } from "./cli/trace.ts";
import { UserError } from "./cli/user-error.ts";
import type { TransportRequest } from "./transports.ts";

export interface ChosenPort {
  readonly path?: string;
  readonly baud?: number;
}

/** `port` is what follows `serial:`. */
export function openSerial(port: string | undefined, { matProfile, verbose }: TransportRequest): Transport {
  const { path, baud = matProfile.device.baud } = parsePort(port);
  return serialTransport({ path, baud, trace: tracer(verbose) });
}

/** Reads `PATH[@BAUD]`. A path may itself hold an `@`. */
export function parsePort(text: string | undefined): ChosenPort {
  if (text === undefined) return {};
  const [, path, speed] = /^(.+)@([^@/\\]*)$/s.exec(text) ?? [];
  if (path === undefined || speed === undefined || existsSync(text)) return { path: text };
  if (/^\d+$/.test(speed)) return { path, baud: Number(speed) };
  if (!existsSync(path)) return { path: text };
  throw new UserError(`"${speed}" is not a serial speed: give it in baud, as in serial:${path}@115200`);
}
