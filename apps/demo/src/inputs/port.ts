import type { ChosenPort } from "../serial.ts";

/** What `--transport serial:PATH[@BAUD]` names. Nothing, for another transport. */
export async function chosenPort(transport: string): Promise<ChosenPort> {
  const [, port] = /^serial:(.+)$/s.exec(transport) ?? [];
  return port === undefined ? {} : (await import("../serial.ts")).parsePort(port);
}

export function looksLikePort(path: string): boolean {
  return /^\/dev\/(tty.|cu\.|rfcomm|pts\/|serial\/)/.test(path);
}
